// Package limits states how large and how deep a script's inputs may be. Each
// limit is far above what real scripts need; it turns a runaway script into an
// error instead of a crash. Together they keep a run within an address space of
// 4 GB. docs/limits.md lists them for users.
package limits

import "fmt"

const (
	// FileSize bounds a listfile or an embedded file, in bytes.
	FileSize = 64 << 20
	// FileItems bounds the lines of a listfile, and the sum of its commands,
	// arguments and comments.
	FileItems = 1 << 22
	// Compiled bounds the commands, variable references and arguments of
	// conditions that a compiled program has in all.
	Compiled = 250_000
	// ValueSize bounds one value, in bytes.
	ValueSize = 256 << 20
	// ListLength bounds the elements of one list and the arguments of one command.
	ListLength = 1 << 24
	// Variables bounds the different names of variables that one run sets.
	Variables = 1 << 22
	// ConditionLength bounds the arguments of one condition.
	ConditionLength = 1 << 20
	// References bounds the references in one argument, template or regex replacement.
	References = 1 << 20
	// Nesting bounds blocks, parentheses, variable references, and the nesting
	// inside a math expression or a JSON document.
	Nesting = 1000
	// Recursion bounds CMAKE_MAXIMUM_RECURSION_DEPTH.
	Recursion = 100_000
	// Stack bounds the bytes that the running calls and blocks take together.
	Stack = 256 << 20
	// Memory bounds the bytes that a process holds on to, unless GOMEMLIMIT does.
	Memory = 1280 << 20
)

// Exceeded is the error of passing a limit. Code that has no way to return an
// error panics with it, and the run reports it for the command that was running.
type Exceeded struct {
	// What is the start of a sentence, which "than the limit of" continues.
	What  string
	Limit int64
	Unit  string
}

func (e Exceeded) Error() string {
	return fmt.Sprintf("%s than the limit of %d %s", e.What, e.Limit, e.Unit)
}
