package runtime

import (
	"unsafe"

	"github.com/cm2go/cm2go/internal/runtime/core"
	"github.com/cm2go/cm2go/internal/runtime/language"
	"github.com/cm2go/cm2go/internal/runtime/lists"
	"github.com/cm2go/cm2go/internal/runtime/value"
)

// Attempt works out a call of a small function in Go's own variables. Each method
// does the usual work of a command or gives up, after which its results mean nothing.
type Attempt struct {
	_ core.State
}

func (a *Attempt) core() *core.State { return (*core.State)(unsafe.Pointer(a)) }

func variables(vars []Var) []core.Var { return *(*[]core.Var)(unsafe.Pointer(&vars)) }

// Try makes an attempt at a call, if the command is the function with the given body.
// Unless it reports true, it has changed nothing and the call is still to be made.
func (s *State) Try(command Command, body func(*State), attempt func(*State, *Attempt)) bool {
	return s.core().Try(core.CommandID(command), forCore(body), *(*func(_, _ *core.State))(unsafe.Pointer(&attempt)))
}

// Call starts a call within the attempt.
func (a *Attempt) Call(command Command, body func(*State)) {
	a.core().TryCall(core.CommandID(command), forCore(body))
}

// Assume gives up unless something holds, and passes that on.
func (a *Attempt) Assume(holds bool) bool { return a.core().Assume(holds) }

// One is an argument that must not split.
func (a *Attempt) One(arg Value) Value { return Value(a.core().TryOne(value.Value(arg))) }

// Concat joins the parts of an argument.
func (a *Attempt) Concat(parts ...Value) Value { return Value(a.core().TryConcat(plain(parts))) }

// Lookup is ${name} with a computed name, which must be that of no variable in held.
func (a *Attempt) Lookup(held []Var, name ...Value) Value {
	return Value(a.core().TryLookup(plain(name), variables(held)))
}

// Outer passes on an argument that must name no variable in held.
func (a *Attempt) Outer(held []Var, arg Value) Value {
	return Value(a.core().TryOuter(value.Value(arg), variables(held)))
}

// Var is the variable that set() takes an argument to name.
func (a *Attempt) Var(name Value) Var { return Var(a.core().TryVar(value.Value(name))) }

// Set is what set() makes of one value.
func (a *Attempt) Set(x Value) Value { return Value(a.core().TrySet(value.Value(x))) }

// SetList is what set() makes of several values.
func (a *Attempt) SetList(values ...Value) Value { return Value(a.core().TrySetList(plain(values))) }

// Raise sets a variable of the caller, once the attempt has succeeded.
func (a *Attempt) Raise(v Var, x Value) { a.core().TryRaise(core.Var(v), value.Value(x)) }

// IsTrue is the truth of a variable with a value.
func (a *Attempt) IsTrue(x Value) bool { return !value.Value(x).IsOff() }

// Int is an operand of math(EXPR).
func (a *Attempt) Int(x Value) int64 { return a.core().TryInt(value.Value(x)) }

// Div is the / of math(EXPR).
func (a *Attempt) Div(x, y int64) int64 { return x / a.core().TryDivisor(x, y) }

// Mod is the % of math(EXPR).
func (a *Attempt) Mod(x, y int64) int64 { return x % a.core().TryDivisor(x, y) }

// Hex is a result of math(EXPR) with OUTPUT_FORMAT HEXADECIMAL.
func (a *Attempt) Hex(n int64) Value { return Value(value.Hexadecimal(n)) }

// List reads the variable that an argument names, for ListGet or ListLength.
func (a *Attempt) List(name Value) Value { return Value(a.core().TryList(value.Value(name))) }

// ListGet is list(GET) with one index.
func (a *Attempt) ListGet(list, index Value) Value {
	return Value(lists.TryGet(a.core(), value.Value(list), value.Value(index)))
}

// ListLength is list(LENGTH).
func (a *Attempt) ListLength(list Value) Value {
	return Value(lists.TryLength(a.core(), value.Value(list)))
}

// StringLength is string(LENGTH).
func (a *Attempt) StringLength(text Value) Value { return Int(int64(value.Value(text).Len())) }

// Substring is string(SUBSTRING).
func (a *Attempt) Substring(text, begin, length Value) Value {
	return Value(language.TrySubstring(a.core(), value.Value(text), value.Value(begin), value.Value(length)))
}
