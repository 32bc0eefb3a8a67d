package direct3d

import (
	"fmt"
	"slices"
	"unsafe"
)

// Texture11 is a Resource that is an ID3D11Texture2D.
type Texture11 struct {
	Object
	*Resource
}

// Release gives up the texture. The flush makes Direct3D destroy it now, which it otherwise defers.
func (t *Texture11) Release() { t.Resource.Release() }

// NewTexture makes an RGBA texture that can be sampled and rendered to.
func (d *Device11) NewTexture(width, height int, sharing Sharing) (*Texture11, error) {
	r, err := d.newResource(Description{Width: width, Height: height, Format: RGBA8, Sharing: sharing}.complete())
	if err != nil {
		return nil, err
	}
	return &Texture11{r.Object, r}, nil
}

// NewResource makes a texture, a cube, a volume or a buffer.
func (d *Device11) NewResource(description Description) (*Resource, error) {
	if err := description.checkCounts(); err != nil {
		return nil, err
	}
	return d.newResource(description.complete())
}

func (d *Device11) newResource(description Description) (*Resource, error) {
	bind := uint32(bindShaderResource11 | bindRenderTarget11)
	switch _, depth := description.Format.stored(); {
	case description.Mappable:
		bind = 0
	case description.Kind == Buffer:
		bind = bindVertexBuffer11
	case description.Kind == Volume:
		bind = bindShaderResource11
	case depth:
		bind = bindShaderResource11 | bindDepthStencil11
	}
	object, err := d.allocate(description, bind)
	if err != nil {
		return nil, err
	}
	return &Resource{Object: object, device: d, description: description}, nil
}

func (d *Device11) allocate(description Description, bind uint32) (Object, error) {
	var usage, cpu uint32 = usageDefault11, 0
	if description.Mappable {
		usage, cpu = usageStaging11, cpuAccessRead11
	}
	width, height, layers, levels := uint32(description.Width), uint32(description.Height), uint32(description.Layers), uint32(description.Levels)
	format, _ := description.Format.stored()
	misc := uint32(description.Sharing)
	switch description.Kind {
	case Texture, Cube:
		if description.Kind == Cube && bind != 0 {
			misc |= miscCube11
		}
		desc := textureDesc11{width, height, levels, layers, uint32(format), 1, 0, usage, bind, cpu, misc}
		return d.create(device11CreateTexture2D, uintptr(unsafe.Pointer(&desc)), 0)
	case Volume:
		desc := volumeDesc11{width, height, layers, levels, uint32(format), usage, bind, cpu, misc}
		return d.create(device11CreateTexture3D, uintptr(unsafe.Pointer(&desc)), 0)
	case Buffer:
		desc := bufferDesc11{width, usage, bind, cpu, misc, 0}
		return d.create(device11CreateBuffer, uintptr(unsafe.Pointer(&desc)), 0)
	default:
		return Object{}, cannotMake(11, description)
	}
}

// OpenTexture takes a reference to an ID3D11Texture2D of the device's that other code made, as package
// interop does. It must have four bytes a pixel. Read and Write reach its first mip level.
// OpenResource has neither limit.
func (d *Device11) OpenTexture(pointer uintptr) (*Texture11, error) {
	t, err := d.OpenResource(pointer)
	if err != nil {
		return nil, err
	}
	switch found := t.description; {
	case found.Kind != Texture || found.Layers != 1:
		err = fmt.Errorf("the resource is not an ID3D11Texture2D with one layer: %+v", found)
	case !slices.Contains([]Format{RGBA8, SRGBA8, BGRA8, SBGRA8, BGRX8, RGB10A2}, found.Format.Typed()):
		err = fmt.Errorf("the texture's format, %d in DXGI, is not one of RGBA8, BGRA8 and their like", found.Format)
	}
	if err != nil {
		t.Release()
		return nil, err
	}
	t.firstLevelOnly = true
	return &Texture11{t.Object, t}, nil
}

// OpenResource takes a reference to a 2D or 3D texture or a buffer of the device's that other code made.
// It must have the default usage and one sample.
func (d *Device11) OpenResource(pointer uintptr) (*Resource, error) {
	r := &Resource{device: d}
	err := r.describe11(borrow(pointer))
	if err == nil {
		err = d.checkOwns("resource", r.Object, child11GetDevice)
	}
	if err != nil {
		r.Object.Release()
		return nil, err
	}
	return r, nil
}

// describe11 fills in the object, to be released even after an error, and its description.
func (r *Resource) describe11(given Object) (err error) {
	// The fields of the other two kinds are among those of a 2D texture.
	kind, desc := Texture, textureDesc11{Height: 1, ArraySize: 1, MipLevels: 1, SampleCount: 1}
	if r.Object, err = given.query(idTexture11); err == nil {
		r.invoke(texture11GetDesc, uintptr(unsafe.Pointer(&desc)))
	} else if r.Object, _ = given.query(idBuffer11); r.this != nil {
		var b bufferDesc11
		r.invoke(buffer11GetDesc, uintptr(unsafe.Pointer(&b)))
		kind, desc.Width, desc.Usage, desc.MiscFlags = Buffer, b.ByteWidth, b.Usage, b.MiscFlags
	} else if r.Object, _ = given.query(idVolume11); r.this != nil {
		var v volumeDesc11
		r.invoke(volume11GetDesc, uintptr(unsafe.Pointer(&v)))
		kind, desc = Volume, textureDesc11{v.Width, v.Height, v.MipLevels, v.Depth, v.Format, 1, 0, v.Usage, v.BindFlags, 0, v.MiscFlags}
	} else {
		return err
	}
	if desc.MiscFlags&miscCube11 != 0 {
		kind = Cube
	}
	r.description = Description{
		Kind: kind, Width: int(desc.Width), Height: int(desc.Height), Layers: int(desc.ArraySize), Levels: int(desc.MipLevels),
		Format:  Format(desc.Format).described(desc.BindFlags&bindDepthStencil11 != 0),
		Sharing: Sharing(desc.MiscFlags) & (SharedNT | SharedNTKeyedMutex),
	}
	switch {
	case desc.Usage != usageDefault11:
		return unshareable("its usage is not D3D11_USAGE_DEFAULT")
	case desc.SampleCount != 1:
		return unshareable("it has %d samples, and must have one", desc.SampleCount)
	}
	return nil
}

// OpenNTHandle opens a resource that was shared by an NT handle. The handle stays the caller's.
func (d *Device11) OpenNTHandle(handle uintptr) (*Resource, error) {
	return d.adopt(d.createAs(idDevice11v1, device11OpenSharedResource1, handle, idResource11.pointer()))
}

// OpenKMTHandle opens a resource that was shared by a KMT handle.
func (d *Device11) OpenKMTHandle(handle uintptr) (*Resource, error) {
	return d.adopt(d.create(device11OpenSharedResource, handle, idResource11.pointer()))
}

func (d *Device11) adopt(object Object, err error) (*Resource, error) {
	if err != nil {
		return nil, err
	}
	defer object.Release()
	return d.OpenResource(object.Pointer())
}

func (d *Device11) transfer(r *Resource, way direction, parts []subresource, packed []byte) error {
	if _, depth := r.description.Format.stored(); way == writing && !depth {
		d.update(r.Object, parts, packed)
		d.Flush()
		return nil
	}
	// The contents go through a second resource: one that can be mapped, or for a depth texture one that can be
	// updated.
	description := r.description
	description.Sharing, description.Mappable = Unshared, way == reading
	staging, err := d.allocate(description, 0)
	if err != nil {
		return err
	}
	defer staging.Release()
	if way == writing {
		d.update(staging, parts, packed)
		d.context.invokeValues(context11CopyResource, r.Pointer(), staging.Pointer())
		d.Flush()
		return nil
	}
	d.context.invokeValues(context11CopyResource, staging.Pointer(), r.Pointer())
	for _, part := range parts {
		var mapped mappedSubresource11
		if err := d.context.call(context11Map, staging.Pointer(), uintptr(part.index), mapRead11, 0, uintptr(unsafe.Pointer(&mapped))); err != nil {
			return err
		}
		part.move(reading, mapping{mapped.Data, int(mapped.RowPitch), int(mapped.DepthPitch)}, packed)
		d.context.invokeValues(context11Unmap, staging.Pointer(), uintptr(part.index))
		packed = packed[part.size():]
	}
	return nil
}

func (d *Device11) update(resource Object, parts []subresource, packed []byte) {
	for _, part := range parts {
		d.context.invoke(context11UpdateSubresource, resource.Pointer(), uintptr(part.index), 0, uintptr(unsafe.Pointer(&packed[0])),
			uintptr(part.rowLength), uintptr(part.rowLength*part.height))
		packed = packed[part.size():]
	}
}
