#version 450

// A draw's first instance chooses its pixel, and its first vertex the colour.
const int side = 96;

layout(location = 0) flat out vec4 color;

void main() {
	vec2 pixel = vec2(gl_InstanceIndex % side, gl_InstanceIndex / side) + 0.5;
	gl_Position = vec4(2 * pixel / side - 1, 0, 1);
	gl_PointSize = 1;
	color = vec4(gl_VertexIndex % 256, gl_VertexIndex / 256, 255, 255) / 255;
}
