package launch

import (
	"os"
	"runtime/debug"
)

// tuneCollector trades a little memory for time. Go starts collecting at a heap
// of 4 MB, which a script's short-lived strings fill over and over.
func tuneCollector() {
	if os.Getenv("GOGC") == "" {
		debug.SetGCPercent(200)
	}
}
