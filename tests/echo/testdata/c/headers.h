/* Every declaration that the echo driver implements. */
#define GL_GLEXT_PROTOTYPES
#define WGL_WGLEXT_PROTOTYPES

/* Objects of other libraries, completed so that a pointer to one has an element size. */
#define FOREIGN(name) struct name { char unused; }
FOREIGN(_cl_context);
FOREIGN(_cl_event);
FOREIGN(wl_display);
FOREIGN(AHardwareBuffer);
FOREIGN(_screen_window);
FOREIGN(_XDisplay);
FOREIGN(xcb_connection_t);

#ifdef _WIN32
#define _GDI32_ /* wingdi.h's functions are defined here, not imported */
#define WIN32_LEAN_AND_MEAN
#include <windows.h>
#define VK_USE_PLATFORM_WIN32_KHR
#else
#define VK_USE_PLATFORM_XCB_KHR
#define VK_USE_PLATFORM_XLIB_KHR
#endif

/* gl.h is the system's. Khronos's headers declare what they can of it again, and the two must agree. */
#define GL_GLEXT_LEGACY
#include <GL/gl.h>
#undef GL_VERSION_1_0
#undef GL_VERSION_1_1
#undef GL_VERSION_1_2
#undef GL_VERSION_1_3
#undef GL_ARB_imaging
#undef GL_ARB_multitexture
#undef GL_EXT_paletted_texture
#undef GL_EXT_vertex_array
#include <GL/glext.h>
#include <GL/glcorearb.h>
#ifdef _WIN32
#include <GL/wglext.h>
#endif

/* These platforms need no header of their own. */
#define VK_USE_PLATFORM_ANDROID_KHR
#define VK_USE_PLATFORM_IOS_MVK
#define VK_USE_PLATFORM_MACOS_MVK
#define VK_USE_PLATFORM_METAL_EXT
#define VK_USE_PLATFORM_VI_NN
#define VK_USE_PLATFORM_WAYLAND_KHR
#define VK_ENABLE_BETA_EXTENSIONS
#include <vulkan/vulkan.h>
#include <vulkan/vulkan_screen.h>
