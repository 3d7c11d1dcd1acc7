package core

import (
	"cmp"
	"io/fs"
	"math"
	"strings"

	"github.com/cm2go/cm2go/internal/policy"
	"github.com/cm2go/cm2go/internal/runtime/condition"
	"github.com/cm2go/cm2go/internal/runtime/host"
	"github.com/cm2go/cm2go/internal/runtime/value"
)

// The operators of a condition, for the plan's follower and for compiled code.

// Settled reports whether a condition that was parsed at build time means what
// it seemed to. That needs each of the given operands to be one argument and no
// keyword, and no variable if it is quoted. It also needs nobody to be counting reads.
func (s *State) Settled(operands []Value) bool {
	s.unsettled = !s.settled(operands)
	return !s.unsettled
}

// Requires adds to Settled that a policy must be NEW.
func (s *State) Requires(id policy.ID) bool {
	s.unsettled = s.policy[id] != policy.New
	return !s.unsettled
}

// Compiles adds to Settled that an argument must be a regular expression.
func (s *State) Compiles(pattern Value) bool {
	_, err := s.Regex(pattern)
	s.unsettled = err != nil
	return err == nil
}

// Unsettled reports whether the latest part of a guard failed.
func (s *State) Unsettled() bool { return s.unsettled }

func (s *State) settled(operands []Value) bool {
	if s.watching || s.numericNames && s.policy[policy.QuotedIsLiteral] != policy.New {
		return false
	}
	for _, arg := range operands {
		switch {
		case arg.IsInt(), !s.mayBeName(arg):
		case !arg.IsOneArgument() || s.keyword(arg) != condition.Operand:
			return false
		case !arg.IsUnquoted():
			if v, ok := s.findOf(arg); ok && s.definition(v).IsSet() {
				return false
			}
		}
	}
	return true
}

// Operand returns what an unquoted literal compares as: the value of the variable
// that it names, or else itself.
func (s *State) Operand(v Var) Value { return s.read(v, (*State).operandSlowly) }

func (s *State) operandSlowly(v Var) Value {
	if x := s.look(v); x.IsSet() {
		return x
	}
	return value.Text(s.NameOf(v))
}

// OperandOf is Operand for a name that is only known at run time.
func (s *State) OperandOf(name Value) Value { return s.operandOf(name, (*State).unquotedOperand) }

func (s *State) operandOf(name Value, slowly func(*State, Value) Value) Value {
	if name.IsInt() && !s.numericNames {
		return name
	}
	return slowly(s, name)
}

func (s *State) unquotedOperand(name Value) Value { return s.operand(name.Unquoted()) }

// IsTrue is the truth of a variable's name standing by itself.
func (s *State) IsTrue(v Var) bool { return s.isTrue(v, (*State).isTrueText) }

func (s *State) isTrue(v Var, slowly func(*State, Var) bool) bool {
	if slot := &s.slots[v]; slot.value.PassesAsInt(slot.gate) {
		return slot.value.RawInt() != 0
	}
	return slowly(s, v)
}

func (s *State) isTrueText(v Var) bool {
	if s.watching {
		return s.truth(value.Symbol(s.NameOf(v), int(v)), true)
	}
	return !s.look(v).IsOff()
}

// Truth is the truth of an argument standing by itself, if CMP0012 is NEW.
func (s *State) Truth(arg Value) bool { return s.truth(arg, true) }

// Matches is MATCHES with a pattern that is known to compile.
func (s *State) Matches(subject, pattern Value) bool {
	if s.leaving != none {
		return false
	}
	matched, err := s.match(subject, pattern)
	if err != nil {
		s.report(Error, "The condition cannot be evaluated: "+err.Error()+".", s.backtrace(true), true)
		s.Stop()
	}
	return matched
}

// InList is IN_LIST.
func (s *State) InList(item, listName Value) bool {
	v, ok := s.findOf(listName)
	if !ok {
		return false
	}
	list := s.Listed(v)
	if list.IsSet() && list.IsEmpty() {
		return item.IsEmpty() // here, unlike in list(), empty text is one element
	}
	if !list.IsList() {
		return value.IndexIn(s.Elements(list), item) >= 0
	}
	return list.Index(item) >= 0
}

// Compare applies a binary operator other than MATCHES and IN_LIST.
func (s *State) Compare(op condition.Op, a, b Value) bool {
	switch {
	case op.IsNumeric():
		difference := Difference(a, b)
		return !math.IsNaN(difference) && op.Holds(cmp.Compare(difference, 0))
	case op == condition.StrEqual:
		return value.Same(a, b)
	case op.IsTextual():
		return op.Holds(strings.Compare(a.String(), b.String()))
	case op.IsVersion():
		return op.Holds(value.CompareVersions(a.String(), b.String()))
	case op == condition.PathEqual:
		return s.Host.Platform.Equal(a.String(), b.String())
	}
	newer, errNewer := s.Host.Stat(a.String())
	older, errOlder := s.Host.Stat(b.String())
	return errNewer != nil || errOlder != nil || !newer.ModTime().Before(older.ModTime())
}

// Test applies a unary operator.
func (s *State) Test(op condition.Op, arg Value) bool {
	if op == condition.Defined {
		return s.Defined(arg)
	}
	switch text := arg.String(); op {
	case condition.Exists, condition.IsReadable:
		return s.Host.Can(text, host.Read)
	case condition.IsWritable:
		return s.Host.Can(text, host.Write)
	case condition.IsExecutable:
		return s.Host.Can(text, host.Execute)
	case condition.IsDirectory:
		return s.Host.IsDir(trimTrailingSlash(text))
	case condition.IsSymlink:
		info, err := s.Host.Lstat(text)
		return err == nil && info.Mode()&fs.ModeSymlink != 0
	case condition.IsAbsolute:
		return s.Host.Platform.IsAbsolute(text)
	case condition.Command:
		return s.IsCommand(text)
	case condition.Policy:
		_, ok := policy.Parse(text, s.Host.Version)
		return ok
	case condition.Target:
		return s.targets[text]
	}
	return false // a script has no TEST
}

func trimTrailingSlash(path string) string {
	if len(path) > 1 && strings.HasSuffix(path, `\`) {
		return path[:len(path)-1]
	}
	return path
}

// braced returns the name inside a word such as ENV{name}, given "ENV{".
func braced(word, opening string) (string, bool) {
	if len(word) <= len(opening)+1 || word[len(word)-1] != '}' || !strings.HasPrefix(word, opening) {
		return "", false
	}
	return word[len(opening) : len(word)-1], true
}

// Defined is the DEFINED operator.
func (s *State) Defined(arg Value) bool {
	if number, ok := arg.Symbol(); ok {
		return s.isDefined(Var(number))
	}
	if name, ok := braced(arg.String(), "ENV{"); ok {
		_, defined := s.Host.Env.Lookup(name)
		return defined
	}
	if name, ok := braced(arg.String(), "CACHE{"); ok {
		return s.Cache(name) != nil
	}
	v, ok := s.findOf(arg)
	return ok && s.isDefined(v)
}
