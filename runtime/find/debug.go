package find

import (
	"fmt"
	"strings"

	"github.com/cm2go/cm2go/internal/dialect"
	"github.com/cm2go/cm2go/internal/runtime/core"
	"github.com/cm2go/cm2go/internal/runtime/value"
)

// A debugLog collects what CMAKE_FIND_DEBUG_MODE reports about a search. A nil
// one does nothing.
type debugLog struct {
	text strings.Builder
	hit  string // the place that CMake 3 names instead of the result
}

// startLog has the search reported if the script or the command line asks for
// that. named says that the command line names this very search.
func (f *search) startLog(named bool) {
	if s := f.s; named || s.Log.Find || core.Local[runState](s).logsPackage || s.Lookup("CMAKE_FIND_DEBUG_MODE").IsOn() {
		f.debug = new(debugLog)
	}
}

func (d *debugLog) place(path string) {
	if d != nil {
		d.text.WriteString("  " + path + "\n")
	}
}

// note records whether the item was at a place, and returns that.
func (d *debugLog) note(place string, found bool) bool {
	if !found {
		d.place(place)
	} else if d != nil {
		d.hit = place
	}
	return found
}

// printLog reports a search for an item, laid out as in CMake so that the two
// programs' logs can be compared. result is "" if there is none.
func (f *itemSearch) printLog(result string) {
	if f.debug == nil {
		return
	}
	if result != "" && !f.s.Has(dialect.FindLogsResult) {
		if result = f.debug.hit; result == "" {
			return // CMake 3 keeps no log of a search that ends at a bundle
		}
	}
	var text strings.Builder
	fmt.Fprintf(&text, "%s called with the following settings:\n", f.command)
	f.describeSettings(&text)
	fmt.Fprintf(&text, "%s considered the following locations:\n%s", f.command, &f.debug.text)
	if result == "" {
		text.WriteString("The item was not found.\n")
	} else {
		text.WriteString("The item was found at\n  " + result + "\n")
	}
	f.s.Report(core.DebugLog, text.String())
}

func (f *itemSearch) describeSettings(text *strings.Builder) {
	var names string
	if len(f.names) > 0 {
		names = `"` + strings.Join(f.names, "\"\n         \"") + `"`
	}
	fmt.Fprintf(text, "  VAR: %s\n  NAMES: %s\n  Documentation: %s\n", f.variable, names, f.doc)
	for _, apple := range [...]struct{ variable, title, label string }{
		{"CMAKE_FIND_FRAMEWORK", "Framework", "Frameworks"},
		{"CMAKE_FIND_APPBUNDLE", "AppBundle", "AppBundle"},
	} {
		order := f.appleOrder(apple.variable)
		fmt.Fprintf(text, "  %[1]s\n    Only Search %[2]s: %[3]s\n    Search %[2]s Last: %[4]s\n    Search %[2]s First: %[5]s\n",
			apple.title, apple.label, value.Bit(order == appleOnly), value.Bit(order == appleLast), value.Bit(order == appleFirst))
	}
	if f.skipped == allSteps {
		text.WriteString("  NO_DEFAULT_PATH Enabled\n")
		return
	}
	for _, option := range stepSwitches {
		if option.step != packageRootStep {
			fmt.Fprintf(text, "  %s: %s\n", option.variable, value.Bit(f.uses(option.step)))
		}
	}
}

// logMiss records that dir lacks the library, as a pattern of the names tried.
func (l *librarySearch) logMiss(dir, name string) {
	if l.debug != nil {
		l.debug.place(dir + alternatives(l.prefixes) + name + alternatives(l.extensions))
	}
}

// alternatives spells one word as it is, and several as a regular expression.
func alternatives(words []string) string {
	if len(words) == 1 {
		return words[0]
	}
	var pattern strings.Builder
	for i, word := range words {
		if i > 0 {
			pattern.WriteByte('|')
		}
		for _, c := range []byte(word) {
			if strings.IndexByte(`[]\()*+?.^$-`, c) >= 0 {
				pattern.WriteByte('\\')
			}
			pattern.WriteByte(c)
		}
	}
	return "(" + pattern.String() + ")"
}
