package launch

import (
	"context"
	"math"
	"runtime"
	"runtime/debug"

	"github.com/cm2go/cm2go/internal/limits"
)

// watchMemory returns a context that ends when the process holds on to too much
// memory. Go cannot recover from running out, so the script must stop before that.
func watchMemory() context.Context {
	ctx, stop := context.WithCancelCause(context.Background())
	afterCollection(func() {
		limit := debug.SetMemoryLimit(-1) // that of GOMEMLIMIT
		if limit == math.MaxInt64 {
			limit = limits.Memory
			debug.SetMemoryLimit(limit + limit/8) // with room for garbage
		}
		checkMemory(limit, stop)
	})
	return ctx
}

func checkMemory(limit int64, stop context.CancelCauseFunc) {
	// Package metrics has the live heap, but importing it slows every start.
	var stats runtime.MemStats
	if runtime.ReadMemStats(&stats); stats.HeapAlloc > uint64(limit) {
		runtime.GC() // the figure may include garbage
		runtime.ReadMemStats(&stats)
	}
	if stats.HeapAlloc > uint64(limit) {
		stop(limits.Exceeded{What: "the script needs more memory", Limit: limit, Unit: "bytes; GOMEMLIMIT sets another"})
		return
	}
	afterCollection(func() { checkMemory(limit, stop) })
}

// afterCollection calls run once the next garbage collection has ended.
func afterCollection(run func()) {
	runtime.AddCleanup(new(*int), func(run func()) { run() }, run)
}
