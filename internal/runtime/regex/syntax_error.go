package regex

import (
	"fmt"
	"strings"
)

type fault uint8

const (
	tooManyGroups fault = iota
	unbalancedGroup
	emptyRepeat
	nestedRepeat
	nothingToRepeat
	backwardRange
	unclosedClass
	trailingBackslash
	tooBig
)

// faults holds our explanation of each fault, and its name in a Notice.
var faults = [...]struct{ reason, name string }{
	tooManyGroups:     {"it has more than 31 groups", "Too many parentheses"},
	unbalancedGroup:   {"its parentheses are not balanced", "Unmatched parentheses"},
	emptyRepeat:       {"* or + repeats something that can be empty", "*+ operand could be empty"},
	nestedRepeat:      {"one of *, + and ? follows another", "Nested *?+"},
	nothingToRepeat:   {"*, + or ? has nothing to repeat", "?+* follows nothing"},
	backwardRange:     {"a range runs backwards", "Invalid range in []"},
	unclosedClass:     {"a [ is never closed", "Unmatched []"},
	trailingBackslash: {"it ends in a backslash", "Trailing backslash"},
	tooBig:            {"it exceeds the limit of 65535 bytes once compiled", "Expression too big"},
}

// SyntaxError is a pattern that CMake refuses.
type SyntaxError struct {
	pattern string
	fault   fault
}

func (e *SyntaxError) Error() string {
	return fmt.Sprintf(`invalid regular expression "%.200s": %s`, e.pattern, faults[e.fault].reason)
}

// Notice returns the lines that CMake writes to standard output whenever it
// meets such a pattern, besides any diagnostic.
func (e *SyntaxError) Notice() string {
	const prefix = "RegularExpression::compile(): "
	notice := prefix + faults[e.fault].name + ".\n"
	if e.fault == emptyRepeat {
		notice = strings.Replace(notice, ": ", " : ", 1) // CMake's own slip
	}
	if e.fault != tooBig {
		notice += prefix + "Error in compile.\n"
	}
	return notice
}
