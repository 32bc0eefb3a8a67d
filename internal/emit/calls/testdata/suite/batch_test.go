package suite

import (
	"runtime"
	"testing"

	"example.com/scratch/internal/driver"
)

const (
	noteValue driver.Command = iota
	runHook
)

func newBatch(t *testing.T) *driver.Batch {
	t.Helper()
	batch := driver.NewBatch(load(t, "vi noteValue", "vw runHook"))
	return &batch
}

// recordEchoes gives the journal that flushing should leave.
func recordEchoes(batch *driver.Batch) (want []uint32) {
	for i, e := range echoes {
		if e.record != nil {
			e.record(batch, driver.Command(i))
			want = append(want, uint32(i), 0)
		}
	}
	return want
}

func TestBatchRunsInOrderAndOnce(t *testing.T) {
	batch := driver.NewBatch(loadEchoes(t))
	for range 2 {
		want := recordEchoes(&batch)
		if batch.Len() != len(want)/2 || batch.Len() < 50 {
			t.Errorf("Len is %d after %d commands", batch.Len(), len(want)/2)
		}
		wantJournal(t)
		batch.Flush()
		batch.Flush()
		wantJournal(t, want...)
	}
}

func TestResetDropsCommands(t *testing.T) {
	batch := newBatch(t)
	recordVi(batch, noteValue, 1)
	batch.Reset()
	recordVi(batch, noteValue, 2)
	if batch.Len() != 1 {
		t.Errorf("Len is %d", batch.Len())
	}
	batch.Flush()
	wantJournal(t, 2)
}

// flushAroundHook runs 1, the hook, 2.
func flushAroundHook(batch *driver.Batch) {
	recordVi(batch, noteValue, 1)
	recordVw(batch, runHook, hook)
	recordVi(batch, noteValue, 2)
	batch.Flush()
}

func TestRecordingDuringFlushWaits(t *testing.T) {
	batch := newBatch(t)
	// Few enough to fit behind the running commands, and then too many.
	for _, count := range []uint32{1, 1000, 1} {
		var want []uint32
		onHook = func() {
			for i := range count {
				recordVi(batch, noteValue, 10+i)
				want = append(want, 10+i)
			}
			atDepth(600, runtime.GC)
		}
		flushAroundHook(batch)
		wantJournal(t, 1, 2)
		batch.Flush()
		wantJournal(t, want...)
	}
}

func TestFlushAndResetDuringFlush(t *testing.T) {
	batch := newBatch(t)
	onHook = func() {
		recordVi(batch, noteValue, 10)
		batch.Flush()
		recordVi(batch, noteValue, 11)
		batch.Reset()
	}
	flushAroundHook(batch)
	batch.Flush()
	wantJournal(t, 1, 10, 2)
}

func TestPanicDuringFlushDropsTheRest(t *testing.T) {
	batch := newBatch(t)
	onHook = func() { panic("from the hook") }
	if got := recovered(func() { flushAroundHook(batch) }); got != "from the hook" {
		t.Errorf("recovered %v", got)
	}
	recordVi(batch, noteValue, 3)
	batch.Flush()
	wantJournal(t, 1, 3)
}

func TestWarmBatchDoesNotAllocate(t *testing.T) {
	batch := driver.NewBatch(load(t, "vi setGate", "vif nothing"))
	n := testing.AllocsPerRun(50, func() {
		for range 100 {
			recordVi(&batch, 0, 1)
			if allocationFree {
				recordVif(&batch, 1, 1, 2)
			}
		}
		batch.Flush()
	})
	if n != 0 {
		t.Errorf("%v allocations", n)
	}
}
