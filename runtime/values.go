package runtime

import (
	"unsafe"

	"github.com/cm2go/cm2go/internal/runtime/core"
	"github.com/cm2go/cm2go/internal/runtime/value"
)

// State is a running script.
type State struct {
	_ core.State // as a field, it shows none of its own
}

// Value is a string. As an argument it is quoted, unless [Split], [Word] or [Bare] made it.
type Value value.Value

// Var, Command and MacroID are positions in the tables of a [Program].
type (
	Var     int32
	Command int32
	MacroID int32
)

func (s *State) core() *core.State { return (*core.State)(unsafe.Pointer(s)) }

// plain views values as the type that Value hides.
func plain(values []Value) []value.Value { return *(*[]value.Value)(unsafe.Pointer(&values)) }

// Text is a quoted literal.
func Text(text string) Value { return Value(value.Text(text)) }

// Word is an unquoted literal that is one list element.
func Word(text string) Value { return Value(value.Word(text)) }

// Bare is Word for a literal of letters, digits and _/.+- alone.
func Bare(text string) Value { return Value(value.Bare(text)) }

// Int is a literal that spells an integer.
func Int(n int64) Value { return Value(value.Int(n)) }

// Concat joins the parts of an argument.
func Concat(parts ...Value) Value { return Value(value.Concat(plain(parts)...)) }

// Concat is the function Concat, with fewer allocations.
func (s *State) Concat(parts ...Value) Value { return Value(s.core().Concat(plain(parts))) }

// Split makes an unquoted argument, which stands for its list elements.
func Split(v Value) Value { return Value(value.Value(v).Unquoted()) }

// Gather returns the values of a command or an argument that has too many for one Go function.
func (s *State) Gather(pieces ...func(*State) []Value) []Value {
	var values []Value
	for _, piece := range pieces {
		values = append(values, piece(s)...)
	}
	return values
}

// IsOne reports whether an argument stands for exactly itself.
func (v Value) IsOne() bool { return value.Value(v).IsOneArgument() }

// At records the line of the command that follows.
func (s *State) At(line int) *State {
	s.core().At(line)
	return s
}

// Step is At in a program that can be traced.
func (s *State) Step(line int) { s.core().Step(line) }

// StepRound is Step before each test of the condition of a while().
func (s *State) StepRound(line int) { s.core().StepRound(line) }

// Name is a literal that names a variable.
func (s *State) Name(v Var) Value { return Value(s.core().Name(core.Var(v))) }

// Named is Concat for an argument that names the variable which a command sets.
func (s *State) Named(parts ...Value) Value { return Value(s.core().ComputedName(plain(parts))) }

// Var returns the variable that an argument names.
func (s *State) Var(name Value) Var { return Var(s.core().VarOf(value.Value(name))) }

// Get is ${name}.
func (s *State) Get(v Var) Value { return Value(s.core().Get(core.Var(v))) }

// Peek is Get for a condition, which keeps nothing of the value.
func (s *State) Peek(v Var) Value { return Value(s.core().Peek(core.Var(v))) }

// Lookup is ${name} with a computed name.
func (s *State) Lookup(name ...Value) Value { return Value(s.core().Reference(plain(name))) }

// Env is $ENV{name}.
func (s *State) Env(name ...Value) Value {
	return Value(s.core().Env(value.Concat(plain(name)...).String()))
}

// Cache is $CACHE{name}.
func (s *State) Cache(name ...Value) Value {
	return Value(s.core().CacheValue(value.Concat(plain(name)...).String()))
}

// Expand works out an argument from its text, by the policies in force.
func (s *State) Expand(text string, line int) Value { return Value(s.core().Expand(text, line)) }

// ExpandAndGoOn is Expand where a later argument uses Expand too, and has the last word on errors.
func (s *State) ExpandAndGoOn(text string, line int) Value {
	return Value(s.core().ExpandAndGoOn(text, line))
}

// Argument is a macro's i-th argument: a parameter, or ${ARGV<i>}.
func (s *State) Argument(i int) Value { return Value(s.core().Argument(i)) }

// Arguments is a macro's ${ARGV}, or from past its parameters its ${ARGN}.
func (s *State) Arguments(first int) Value { return Value(s.core().ArgumentsFrom(first)) }

// ArgumentCount is a macro's ${ARGC}.
func (s *State) ArgumentCount() Value { return Value(s.core().ArgumentCount()) }

// LookupPasted is Lookup of a name that a macro's arguments complete. The last
// of them is pasted in the given turn; turns go through the parameters, then
// ARGC, ARGN, ARGV and each ARGV<n>.
func (s *State) LookupPasted(turn int, name ...Value) Value {
	return Value(s.core().PastedReference(turn, plain(name)))
}
