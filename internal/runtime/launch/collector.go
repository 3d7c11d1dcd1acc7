package launch

import (
	"os"
	"runtime"
	"runtime/debug"
)

// The first collection comes early, and only serves to tell a script that
// allocates from one that does not. After it Go collects at three times the live
// heap, and not below 8 MB: a script's strings are mostly short-lived.
const (
	firstCollection  = 40
	laterCollections = 200
)

// tuneCollector trades a little memory for time, unless the user has set GOGC.
func tuneCollector() {
	if os.Getenv("GOGC") != "" {
		return
	}
	debug.SetGCPercent(firstCollection)
	runtime.AddCleanup(new(*byte), func(percent int) {
		debug.SetGCPercent(percent)
		growHeapInHugePages()
	}, laterCollections)
}
