// Package sample is a suite with one test for each way of ending.
package sample

import (
	"errors"
	"flag"
	"fmt"
	"os"
	"testing"
	"time"

	"github.com/glxgen/glxgen/conformance/internal/runner"
)

var (
	flags = flag.NewFlagSet("", flag.ExitOnError)
	gpu   = flags.String("gpu", "", "the GPU's name")
	dirty bool
)

func TestMain(m *testing.M) {
	os.Exit(runner.Main(m, runner.Suite{Flags: flags, Describe: func() (runner.Platform, error) {
		switch *gpu {
		case "absent":
			return runner.Platform{}, errors.New("there is no such GPU")
		case "fragile":
			panic("the driver fell over")
		}
		return runner.Platform{Name: "sample", GPU: *gpu}, nil
	}}))
}

func TestPasses(t *testing.T) {
	runner.Covers(t, "EXT_one", "1.1 First things")
	t.Log("not a reason")
	fmt.Print("a driver's unfinished line")
}

func TestSkips(t *testing.T) {
	runner.Covers(t, "EXT_two", "2")
	t.Skip("not on " + *gpu)
}

func TestFails(t *testing.T) {
	runner.Covers(t, "EXT_one", "1.2")
	dirty = true
	t.Run("inner", func(t *testing.T) { t.Error("first\nsecond") })
}

func TestStartsClean(t *testing.T) {
	runner.Covers(t, "EXT_one", "1.3")
	if dirty {
		t.Error("shares a process with a failed test")
	}
}

func TestExits(t *testing.T) {
	runner.Covers(t, "EXT_two", "3")
	os.Exit(7)
}

func TestPanics(t *testing.T) {
	runner.Covers(t, "EXT_two", "4")
	panic("no address")
}

func TestHangs(t *testing.T) {
	runner.Covers(t, "EXT_two", "5")
	t.Log("waiting")
	time.Sleep(time.Hour)
}

func TestRunsLast(t *testing.T) { runner.Covers(t, "EXT_two", "6") }
