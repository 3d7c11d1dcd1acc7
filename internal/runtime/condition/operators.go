// Package condition works out what the arguments of if() or while() ask for.
//
// CMake has no grammar for conditions. It sweeps over the expanded arguments,
// replacing each operator and its operands by a result: parentheses first, then
// unary tests, binary tests, NOT, and AND and OR alike. Which sweeps happen
// depends only on which arguments are keywords, so Plan can list them ahead.
// The runtime follows a plan step by step; the compiler folds it into a tree.
package condition

import "github.com/cm2go/cm2go/internal/policy"

// Op is a keyword of a condition.
type Op uint8

// The keywords, grouped by the sweep that handles them.
const (
	Operand Op = iota // no keyword
	Open
	Close

	Exists
	IsReadable
	IsWritable
	IsExecutable
	IsDirectory
	IsSymlink
	IsAbsolute
	Command
	Policy
	Target
	Defined
	Test

	Matches
	Less
	LessEqual
	Greater
	GreaterEqual
	Equal
	StrLess
	StrLessEqual
	StrGreater
	StrGreaterEqual
	StrEqual
	VersionLess
	VersionLessEqual
	VersionGreater
	VersionGreaterEqual
	VersionEqual
	IsNewerThan
	InList
	PathEqual

	Not
	And
	Or
)

var names = [...]string{
	"", "(", ")",
	"EXISTS", "IS_READABLE", "IS_WRITABLE", "IS_EXECUTABLE", "IS_DIRECTORY", "IS_SYMLINK", "IS_ABSOLUTE",
	"COMMAND", "POLICY", "TARGET", "DEFINED", "TEST",
	"MATCHES", "LESS", "LESS_EQUAL", "GREATER", "GREATER_EQUAL", "EQUAL",
	"STRLESS", "STRLESS_EQUAL", "STRGREATER", "STRGREATER_EQUAL", "STREQUAL",
	"VERSION_LESS", "VERSION_LESS_EQUAL", "VERSION_GREATER", "VERSION_GREATER_EQUAL", "VERSION_EQUAL",
	"IS_NEWER_THAN", "IN_LIST", "PATH_EQUAL",
	"NOT", "AND", "OR",
}

func (op Op) String() string { return names[op] }

// IsUnary reports whether op tests the one argument after it.
func (op Op) IsUnary() bool { return Exists <= op && op <= Test }

// IsBinary reports whether op compares the arguments on its two sides.
func (op Op) IsBinary() bool { return Matches <= op && op <= PathEqual }

// IsNumeric reports whether op compares numbers.
func (op Op) IsNumeric() bool { return Less <= op && op <= Equal }

// IsTextual reports whether op compares bytes.
func (op Op) IsTextual() bool { return StrLess <= op && op <= StrEqual }

// IsVersion reports whether op compares versions.
func (op Op) IsVersion() bool { return VersionLess <= op && op <= VersionEqual }

// Holds reports whether a numeric, textual or version comparison is true of
// operands whose order is negative, zero or positive.
func (op Op) Holds(order int) bool {
	switch Less + (op-Less)%(StrLess-Less) {
	case Less:
		return order < 0
	case LessEqual:
		return order <= 0
	case Greater:
		return order > 0
	case GreaterEqual:
		return order >= 0
	}
	return order == 0
}

// Policy returns the policy that must be NEW for op to be a keyword, if there is one.
func (op Op) Policy() (policy.ID, bool) {
	switch op {
	case InList:
		return policy.IfInList, true
	case Test:
		return policy.IfTest, true
	case PathEqual:
		return policy.IfPathEqual, true
	}
	return 0, false
}

// Keyword returns the keyword that text spells, or Operand.
func Keyword(text string) Op {
	if text == "" || text[0] > 'V' || text[0] < 'A' && len(text) > 1 {
		return Operand
	}
	for _, op := range byLength[min(len(text), len(byLength)-1)] {
		if names[op][0] == text[0] && names[op] == text {
			return op
		}
	}
	return Operand
}

// byLength lists the keywords of each length; the last row holds all the longer ones.
var byLength = [...][]Op{
	1:  {Open, Close},
	2:  {Or},
	3:  {Not, And},
	4:  {Test, Less},
	5:  {Equal},
	6:  {Exists, Policy, Target},
	7:  {Command, Defined, Matches, Greater, StrLess, InList},
	8:  {StrEqual},
	10: {IsSymlink, LessEqual, StrGreater, PathEqual},
	11: {IsReadable, IsWritable, IsAbsolute},
	12: {IsDirectory, VersionLess},
	13: {IsExecutable, GreaterEqual, StrLessEqual, VersionEqual, IsNewerThan},
	14: {StrGreaterEqual, VersionLessEqual, VersionGreater, VersionGreaterEqual},
}
