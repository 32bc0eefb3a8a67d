#version 450

// Vulkan's y axis points down, so the red corner is at the top.
const vec2 corners[3] = vec2[](vec2(0.0, -0.75), vec2(-0.75, 0.75), vec2(0.75, 0.75));
const vec3 colors[3] = vec3[](vec3(1, 0, 0), vec3(0, 1, 0), vec3(0, 0, 1));

layout(location = 0) out vec3 color;

void main() {
	gl_Position = vec4(corners[gl_VertexIndex], 0, 1);
	color = colors[gl_VertexIndex];
}
