package find

import (
	"strings"

	"github.com/cm2go/cm2go/internal/runtime/core"
)

// A debugLog collects what CMAKE_FIND_DEBUG_MODE reports about a search. A nil
// one does nothing.
type debugLog struct{ places strings.Builder }

func (d *debugLog) tried(path string) {
	if d != nil {
		d.places.WriteString("  " + path + "\n")
	}
}

// print reports the places tried so far and the result, which is "" for none.
func (d *debugLog) print(s *core.State, call, result string) {
	if d == nil {
		return
	}
	text := call + " found nothing."
	if result != "" {
		text = call + " found\n  " + result
	}
	if d.places.Len() > 0 {
		text += "\nIt tried these paths, in order:\n" + d.places.String()
	}
	s.Report(core.DebugLog, text)
	d.places.Reset()
}
