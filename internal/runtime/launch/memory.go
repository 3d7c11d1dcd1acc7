package launch

import (
	"context"
	"math"
	"runtime"
	"runtime/debug"
	"runtime/metrics"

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
	live := []metrics.Sample{{Name: "/gc/heap/live:bytes"}}
	if metrics.Read(live); live[0].Value.Uint64() > uint64(limit) {
		stop(limits.Exceeded{What: "the script needs more memory", Limit: limit, Unit: "bytes; GOMEMLIMIT sets another"})
		return
	}
	afterCollection(func() { checkMemory(limit, stop) })
}

// afterCollection calls run once the next garbage collection has ended.
func afterCollection(run func()) {
	runtime.AddCleanup(new(*int), func(run func()) { run() }, run)
}
