package main

import (
	"errors"

	"github.com/ebitengine/purego"

	"example.com/sweep/dev/must"
	"example.com/sweep/gfx/vk"
)

// faulty is a table with a query for each way of ending, which shows that the sweep tells them apart.
type faulty struct{}

func (faulty) GetAnswer() int        { return 1 }
func (faulty) GetOverrun() byte      { return []byte{}[len(*skipped)] }
func (faulty) GetArgumentError()     { panic(errors.New("the slice is too short")) }
func (faulty) GetUnavailable() error { return vk.ErrUnavailable }
func (faulty) Destroy()              { panic("this is no query") }

func (faulty) GetSegfault() {
	purego.SyscallN(must.Get(purego.Dlsym(purego.RTLD_DEFAULT, "strlen")), 0)
}
