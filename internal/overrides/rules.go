package overrides

var rules = []Rule{
	// Win32 handles, COM pointers and other objects of other libraries, declared as void pointers.
	{Owners: "glImport*Win32HandleEXT", Names: "handle", Traits: Handle},
	{Owners: "wglDX*", Names: "dxDevice dxObject", Traits: Handle},
	{Owners: "glVDPAU*", Names: "vdpDevice vdpSurface getProcAddress", Traits: Handle},
	{Owners: "gl*ObjectPtrLabel*", Names: "ptr", Traits: Handle},
	{Owners: "eglGetPlatformDisplay*", Names: "native_display", Traits: Handle},
	{Owners: "Vk*SurfaceCreateInfo*", Names: "window pView", Traits: Handle},
	{Owners: "vk*Metal* Vk*Metal*", Names: "handle pHandle", Traits: Handle},
	// Values that only look like pointers: markers, and what may be an offset coming back.
	{Owners: "vk* Vk*", Names: "pCheckpointMarker", Traits: Handle},
	{Owners: "glGetPointer* glGetVertexA*Pointer* glGetVariantPointer*", Names: "pointer params param data", Traits: Handle},

	{Owners: "glImport*Win32NameEXT", Names: "name", Traits: UTF16},
	{Owners: "glXGetProcAddress*", Names: "procName", Traits: Text},

	// Arrays that have no len, in every registry or in older ones.
	{Owners: "glCreateMemoryObjectsEXT", Names: "memoryObjects", Len: "n"},
	{Owners: "glDebugMessageControlKHR", Names: "ids", Len: "count"},
	{Owners: "glGetUniformIndices", Names: "uniformNames", Len: "uniformCount"},
	{Owners: "glGetUniformIndices", Names: "uniformIndices", Len: "uniformCount"},
	{Owners: "glSpecializeShader*", Names: "pConstantIndex pConstantValue", Len: "numSpecializationConstants"},
	{Owners: "glNamedBufferData* glNamedBufferSubData* glNamedBufferStorage glNamedBufferStorageEXT glGetNamedBufferSubData*", Names: "data", Len: "size"},
	{Owners: "glCompressedTextureSubImage?D", Names: "data", Len: "imageSize"},
	{Owners: "wglDX*ockObjectsNV", Names: "hObjects", Len: "count"},
	{Owners: "wglChoosePixelFormat*", Names: "piFormats", Len: "nMaxFormats"},
	{Owners: "wglGetPixelFormatAttrib*", Names: "piAttributes piValues pfValues", Len: "nAttributes"},
	{Owners: "eglChooseConfig eglGetConfigs", Names: "configs", Len: "config_size"},
	{Owners: "eglQueryDevicesEXT", Names: "devices", Len: "max_devices"},
	{Owners: "eglQueryDmaBufFormatsEXT", Names: "formats", Len: "max_formats"},

	// Text with its length beside it.
	{Owners: "glDebugMessageInsert* glPushDebugGroup* glObject*Label* glLabelObjectEXT gl*MarkerEXT", Names: "buf message label marker", Len: "length"},
	{Owners: "glShaderSource* glCompileShaderIncludeARB GLDEBUGPROC*", Names: "length", Traits: TextLength},

	// The len attribute counts something else: indices of another width, components, bytes or vectors.
	{Owners: "glDraw*", Names: "indices", Traits: Unmeasured},
	{Owners: "gl*Pointer*", Names: "pointer", Traits: Unmeasured | Offset},
	{Owners: "glGetnUniform* glGetnMap* glGetnPixelMap*", Names: "params v values", Traits: Unmeasured},
	{Owners: "glGetPerfMonitorCounterDataAMD", Names: "data", Traits: Unmeasured},
	{Owners: "glVertexAttribs[234]hvNV glProgramBufferParameters*", Names: "v params", Traits: Unmeasured},
	{Owners: "glTransformFeedbackStreamAttribsNV", Names: "attribs", Traits: Unmeasured},
	{Owners: "glMultiModeDraw*", Names: "first count indices", Traits: Unmeasured},

	// Pointers that are offsets into a bound index, indirect, pixel or query buffer.
	{Owners: "gl*Draw*Elements*", Names: "indices", Traits: Offset, Buffer: ElementBuffer},
	{Owners: "gl*Draw*Indirect*", Names: "indirect", Traits: Offset, Buffer: IndirectBuffer},
	{Owners: "glGetQueryObject*", Names: "params", Traits: Offset, Buffer: QueryBuffer},
	{Owners: "gl*", Names: "pixels img bits image table", Traits: Offset, Buffer: UnpackBuffer},
	{Owners: "glCompressedTex* glReadnPixels* glColorSubTable* glGetColorTableEXT", Names: "data", Traits: Offset, Buffer: UnpackBuffer},
	{Owners: "glBitmap* gl*PolygonStipple*", Names: "bitmap mask pattern", Traits: Offset, Buffer: UnpackBuffer},
	{Owners: "gl*PixelMap* glGet*Histogram* glGet*Minmax*", Names: "values", Traits: Offset, Buffer: UnpackBuffer},
	{Owners: "gl*SeparableFilter*", Names: "row column span", Traits: Offset, Buffer: UnpackBuffer},
	{Owners: "glInterleavedArrays glVariantPointerEXT", Names: "pointer addr", Traits: Offset, Buffer: ArrayBuffer},
	// No specification says which buffer goes with the other vendors' Pointer commands.
	{Owners: "gl*Pointer gl*PointerARB gl*PointerEXT gl*PointerOES gl*PointerNV", Names: "pointer", Buffer: ArrayBuffer},
	// Its WithOffset form is released, although these indices are never in a buffer.
	{Owners: "glDrawBuffersIndexedEXT", Names: "indices", Traits: Offset | NeverOffset},

	// A null pointer with a size makes storage and leaves it unfilled.
	{Owners: "glBufferData* glBufferStorage* glNamedBufferData* glNamedBufferStorage*", Names: "data", Traits: Nullable},
	// Null arrays with a count unbind that many.
	{Owners: "glBindBuffersBase glBindBuffersRange glBindVertexBuffers glVertexArrayVertexBuffers", Names: "buffers offsets sizes strides", Traits: Nullable},
	{Owners: "glBindTextures glBindImageTextures glBindSamplers", Names: "textures samplers", Traits: Nullable},
	// The specification wants a name here, but drivers do without.
	{Owners: "VkDebugUtilsLabelEXT VkDebugMarker* VkDebugUtilsMessengerCallbackDataEXT", Names: "pLabelName pMarkerName pObjectName pMessage", Traits: Nullable},
	// Older registries require these members, and newer ones do not.
	{Owners: "VkGraphicsPipelineCreateInfo VkFragmentShadingRateAttachmentInfoKHR", Names: "pRasterizationState pFragmentShadingRateAttachment", Traits: Nullable},
	{Owners: "VkVideo??codeInfoKHR VkVideoReferenceSlot*", Names: "pSetupReferenceSlot pPictureResource", Traits: Nullable},

	{Owners: "gl*TexImage?D* gl*TextureImage?DEXT glBitmap*", Names: "pixels bitmap data bits", Traits: Unfilled},
	{Owners: "glCompressed*Image?D*", Names: "data bits", Traits: Compressed},
	{Owners: "VkMemoryToImageCopy* VkImageToMemoryCopy*", Names: "pHostPointer", Traits: Bytes},
	{Owners: "glGetDebugMessageLog*", Names: "sources categories types ids severities lengths", Traits: Optional},
	{Owners: "eglQueryDmaBufModifiersEXT", Names: "external_only", Traits: Optional},
	{Owners: "vkCmd*TransformFeedbackEXT", Names: "pCounterBuffers", Traits: Optional},

	// The window-system registries have no len at all.
	{Owners: "wgl* egl* glX*", Names: "attrib_list attribList piAttribList piAttribIList pfAttribFList", Traits: Attributes},
	// Their specifications allow NULL for a list, and for glXChooseFBConfig it is not the same as an empty one.
	// Mesa reads through a NULL in glXCreatePbuffer and wglSetPbufferAttribARB, so those get a terminator.
	{Owners: "eglChooseConfig eglCreate[^D]* eglDebug* eglGet* eglLock* eglQuery* eglStream* egl*ignalSyncEXT", Names: "attrib_list", Traits: Optional},
	{Owners: "glXChooseFBConfig* glXCreate*Context* glXCreateGLXPbufferSGIX glXCreatePixmap glXCreateWindow glXBind*", Names: "attrib_list attribList", Traits: Optional},
	{Owners: "wglCreate*Context* wglChoose* wglBind*", Names: "attribList piAttribList piAttribIList pfAttribFList", Traits: Optional},
	{Owners: "glEGLImageTargetTex*StorageEXT glTexStorageAttribs?DEXT", Names: "attrib_list", Traits: LateAttributes | Optional},
	{Owners: "wgl* egl* glX*", Traits: Output, Names: "major minor maj min errorb event nelements nNumFormats " +
		"num_config num_devices num_formats num_modifiers numerator denominator ust msc sbc"},
	{Owners: "wglQuery*", Names: "piValue", Traits: Output},
	{Owners: "egl* glXGet*Config* glXQueryContext* glXQueryDrawable", Names: "value", Traits: Output},

	// With a nil array these structs ask for its length, so their counts need not be zero.
	{Owners: "VkPastPresentationTimingPropertiesEXT VkPhysicalDeviceGpaPropertiesAMD", Names: "pPresentationTimings pPerfBlocks", Traits: Optional},
	// Outputs that the driver reads first.
	{Owners: "vkGetShaderInstrumentationValuesARM vkRegisterCustomBorderColorEXT", Names: "pMetricBlockCount pIndex", Traits: AlsoRead},
	// Lists whose entries are gone once they have been read.
	{Owners: "vkGetPastPresentationTimingGOOGLE vkGetDeviceFaultReportsKHR", Names: "pPresentationTimings pFaultInfo", Traits: Consumed},

	// Memory that the driver goes on using. A context keeps one buffer for each of the first three, which
	// glGetPointerv gives.
	{Owners: "glSelectBuffer", Names: "buffer", Traits: Retained, KnownAs: 0x0DF3},
	{Owners: "glFeedbackBuffer*", Names: "buffer", Traits: Retained, KnownAs: 0x0DF0},
	{Owners: "glInstrumentsBufferSGIX", Names: "buffer", Traits: Retained, KnownAs: 0x8180},
	{Owners: "glPixelDataRangeNV glTextureRangeAPPLE glVertexArrayRange* glAddClientPointerRangeMESA", Names: "pointer addr", Traits: Retained},

	{Owners: "Vk* PFN_vk*", Names: "pUserData", Traits: UserData | Handle},
	{Owners: "glDebugMessageCallback* GLDEBUGPROC*", Names: "userParam", Traits: UserData | Handle},
}
