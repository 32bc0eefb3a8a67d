package overrides

// Sign is the result by which a WGL or EGL command says that it failed.
type Sign uint8

// The signs.
const (
	// NoSign is for a command that cannot fail, or does not tell.
	NoSign Sign = iota
	// Zero is false, or a null handle.
	Zero
	// ZeroWithCode is a zero that is an ordinary answer unless an error code comes with it.
	ZeroWithCode
	// MinusOne is -1, or every bit set.
	MinusOne
	// ErrorCode is any of EGL's error codes but EGL_SUCCESS.
	ErrorCode
)

// Failure is what a command's specification says of its result.
type Failure struct {
	Sign Sign
	// Plain is the sign that the plain method tests for. That method is released and cannot change, so where Plain is
	// wrong the command also gets a Checked form.
	Plain Sign
}

// failures has the exceptions to the rule that false and a null handle are failures, and nothing else is.
var failures = []struct {
	commands string
	Failure
}{
	{"wglGetCurrent* eglGetCurrent* *ProcAddress eglGet*SupportedANDROID", Failure{NoSign, NoSign}},
	{"ChoosePixelFormat DescribePixelFormat GetPixelFormat eglClientWaitSync* eglWaitSyncKHR", Failure{Zero, Zero}},

	// There may be no such display, or no such text, and that sets no error.
	{"eglGetDisplay eglGetPlatformDisplay* eglQueryDeviceStringEXT eglGetDisplayDriver*", Failure{ZeroWithCode, ZeroWithCode}},
	// False says that there was no need to wait.
	{"wglDelayBeforeSwapNV", Failure{ZeroWithCode, ZeroWithCode}},
	// False ends a list, or says that a buffer is not EGL's. The plain method returns only an error, which programs
	// rely on to stop.
	{"wglEnumGpu* eglQueryWaylandBufferWL", Failure{ZeroWithCode, Zero}},

	{"eglDebugMessageControlKHR eglLabelObjectKHR", Failure{ErrorCode, NoSign}},
	{"eglDupNativeFenceFDANDROID eglGetStreamFileDescriptorKHR", Failure{MinusOne, NoSign}},
	{"eglQueryStreamConsumerEventNV", Failure{Zero, NoSign}},
	{"wglGetContextGPUIDAMD wgl?etLayerPaletteEntries wglReleasePbufferDC*", Failure{Zero, NoSign}},
	{"wglGetGPUInfoAMD wglSwap*BuffersMscOML wglEnumerateVideoDevicesNV GetEnhMetaFilePixelFormat", Failure{MinusOne, NoSign}},
	// There may be no device to count.
	{"wglEnumerateVideoCaptureDevicesNV wglGetGPUIDsAMD", Failure{ZeroWithCode, NoSign}},
}

// FailureOf says how a WGL or EGL command fails. byType says that its result is a truth value, a
// handle or a pointer.
func FailureOf(command string, byType bool) Failure {
	for _, exception := range failures {
		if matches(exception.commands, command) {
			return exception.Failure
		}
	}
	if byType {
		return Failure{Zero, Zero}
	}
	return Failure{}
}
