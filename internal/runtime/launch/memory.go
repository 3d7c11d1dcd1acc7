package launch

import (
	"context"
	"math"
	"os"
	"runtime"
	"runtime/debug"

	"github.com/cm2go/cm2go/internal/limits"
)

// memoryWatch looks at the heap after each garbage collection.
type memoryWatch struct {
	stop  context.CancelCauseFunc
	limit int64
	stage int // of growthStages, the next one
}

// watchMemory returns a context that ends when the process holds on to too much
// memory. Go cannot recover from running out, so the script must stop before that.
func watchMemory() context.Context {
	ctx, stop := context.WithCancelCause(context.Background())
	afterCollection((&memoryWatch{stop: stop}).check)
	return ctx
}

// A script whose heap outgrows Go's smallest goal gets to collect at three times
// its live data, not two. The others are faster in the small heap.
const largeGCPercent = 200

// growthStages tells how much heap to set up in huge pages once the goal passes a size.
var growthStages = [...]struct{ goal, reserve uint64 }{{4 << 20, 64 << 20}, {80 << 20, 448 << 20}}

func (w *memoryWatch) check() {
	if w.limit == 0 {
		if w.limit = debug.SetMemoryLimit(-1); w.limit == math.MaxInt64 { // GOMEMLIMIT is not set
			w.limit = limits.Memory
			debug.SetMemoryLimit(w.limit + w.limit/8) // with room for garbage
		}
	}
	// Package metrics has the live heap, but importing it slows every start.
	var stats runtime.MemStats
	if runtime.ReadMemStats(&stats); stats.HeapAlloc > uint64(w.limit) {
		runtime.GC() // the figure may include garbage
		runtime.ReadMemStats(&stats)
	}
	if stats.HeapAlloc > uint64(w.limit) {
		w.stop(limits.Exceeded{What: "the script needs more memory", Limit: w.limit, Unit: "bytes; GOMEMLIMIT sets another"})
		return
	}
	if w.stage < len(growthStages) && stats.NextGC > growthStages[w.stage].goal && os.Getenv("GOGC") == "" {
		debug.SetGCPercent(largeGCPercent)
		growHeapInHugePages(growthStages[w.stage].reserve)
		w.stage++
	}
	afterCollection(w.check)
}

// afterCollection calls run once the next garbage collection has ended.
func afterCollection(run func()) {
	runtime.AddCleanup(new(*int), func(run func()) { run() }, run)
}
