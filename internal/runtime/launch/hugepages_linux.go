package launch

import (
	"runtime"
	"runtime/debug"
	"syscall"
)

// The stretch is address space only. It is taken in pieces because Go clears, and
// so touches, the whole of any piece that overlaps memory which has been in use.
const pieceSize = 2 << 20

// growHeapInHugePages has the next stretch of Go's heap backed by 2 MB pages,
// which many kernels only give on request. A script that fills tens of megabytes
// otherwise spends a third of its time in page faults. Go has no way to ask, so
// this allocates the stretch, marks it, and hands it back.
func growHeapInHugePages(size uint64) {
	percent := debug.SetGCPercent(-1)
	for range size / pieceSize {
		_ = syscall.Madvise(make([]byte, pieceSize), syscall.MADV_HUGEPAGE) // only advice
	}
	runtime.GC()
	debug.SetGCPercent(percent)
}
