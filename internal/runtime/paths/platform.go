// Package paths holds CMake's rules for file names. They are functions of a
// Platform value, so each platform's rules can be used and tested on any other.
// Nothing here looks at the files that a path names.
//
// CMake has two sets of rules. The older commands (get_filename_component,
// file, find_*) take a backslash for a separator and "c:" for a drive on every
// platform; those rules are in classic.go. cmake_path follows the grammar of
// C++'s std::filesystem, which is in lexical.go and components.go.
//
// A function whose argument is already in the form asked for returns it
// without allocating.
package paths

import (
	"runtime"
	"strings"

	"github.com/cm2go/cm2go/internal/runtime/value"
)

// A Platform selects the path rules of an operating system.
type Platform uint8

// The platforms that cm2go runs on.
const (
	Linux Platform = iota
	Darwin
	Windows
)

// Native returns the platform that this program was built for.
func Native() Platform {
	switch runtime.GOOS {
	case "windows":
		return Windows
	case "darwin":
		return Darwin
	}
	return Linux
}

// String returns the platform's name as CMAKE_HOST_SYSTEM_NAME spells it.
func (pl Platform) String() string {
	switch pl {
	case Windows:
		return "Windows"
	case Darwin:
		return "Darwin"
	}
	return "Linux"
}

// ExecutableSuffix returns what the file name of a program ends with.
func (pl Platform) ExecutableSuffix() string {
	if pl == Windows {
		return ".exe"
	}
	return ""
}

// Newline returns the line ending of a file written in text mode.
func (pl Platform) Newline() string {
	if pl == Windows {
		return "\r\n"
	}
	return "\n"
}

// ListSeparator returns what separates the entries of a search path.
func (pl Platform) ListSeparator() string {
	if pl == Windows {
		return ";"
	}
	return ":"
}

// SplitSearchPath returns the entries of a search path such as PATH, each
// passed through ToSlashes. An empty entry is kept unless it is the last.
func (pl Platform) SplitSearchPath(text string) []string {
	if text == "" {
		return nil
	}
	separator := pl.ListSeparator()
	value.CheckLength(strings.Count(text, separator))
	entries := strings.Split(strings.TrimSuffix(text, separator), separator)
	for i, entry := range entries {
		entries[i] = pl.ToSlashes(entry)
	}
	return entries
}

// Entries splits a search path that a script asks to have converted. CMake
// takes the character after a separator to be part of the next entry, even if
// it is another separator.
func (pl Platform) Entries(text string) []string {
	value.CheckLength(strings.Count(text, pl.ListSeparator()))
	var entries []string
	for skip := 0; ; skip = min(1, len(text)) {
		end := strings.Index(text[skip:], pl.ListSeparator())
		if end < 0 {
			return append(entries, text)
		}
		entries, text = append(entries, text[:skip+end]), text[skip+end+1:]
	}
}

// ToNative returns p with the platform's own directory separator.
func (pl Platform) ToNative(p string) string {
	if pl == Windows {
		return strings.ReplaceAll(p, "/", `\`)
	}
	return p
}

func (pl Platform) isSeparator(c byte) bool {
	return c == '/' || c == '\\' && pl == Windows
}
