// Package limits states how large and how deep a script's inputs may be. Each
// limit is far above what real scripts need; it turns a runaway script into an
// error instead of a crash. docs/limits.md lists them for users.
package limits

const (
	// FileSize bounds a listfile, in bytes.
	FileSize = 256 << 20
	// ValueSize bounds one value, in bytes.
	ValueSize = 1 << 30
	// ListLength bounds the elements of one list and the arguments of one command.
	ListLength = 1 << 24
	// Nesting bounds blocks, parentheses, variable references, and the nesting
	// inside a regular expression, a math expression or a JSON document.
	Nesting = 1000
	// Recursion bounds CMAKE_MAXIMUM_RECURSION_DEPTH.
	Recursion = 100_000
)
