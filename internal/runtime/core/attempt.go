package core

import (
	"slices"
	"strings"
	"unsafe"

	"github.com/cm2go/cm2go/internal/runtime/arith"
	"github.com/cm2go/cm2go/internal/runtime/value"
)

// An attempt stands in for the call of a small function, with no frame and no
// scope: the function's variables are Go's. It changes nothing until it is over,
// and reports nothing. Wherever a command would do anything but its usual work, it
// gives up, runs on with whatever values it has, and is followed by the real call.
type attempt struct {
	gaveUp  bool
	results []raisedBinding
}

// DeepestAttempt is how many calls, one within another, an attempt may stand in for.
const DeepestAttempt = 4

// IsOrdinary reports whether a variable can be held in one of Go's: no call binds it, or looks at it.
func IsOrdinary(name string) bool { return !isImplicit(name) && name != recursionVariable }

// The attempts at a function, from all its calls, share a score that each miss raises
// and each other call lowers by 1. Past mostMisses there is a pause.
const (
	missCost   = 4
	mostMisses = 16 * missCost
	pause      = 1000
)

// Try runs an attempt, if the command still is the function with the given body.
// It reports whether that has done the work of the call.
func (s *State) Try(id CommandID, body func(*State), attempt func(_, _ *State)) bool {
	d := s.commands[id].definition
	if !d.has(body) || s.slow || s.Observer != nil || s.top.height+DeepestAttempt > s.recursionLimit() {
		return false
	}
	if d.misses = max(d.misses-1, 0); d.misses > mostMisses {
		return false
	}
	outer := s.policy
	s.policy, s.gaveUp, s.results = d.policies, false, s.results[:0]
	attempt(s, s)
	s.policy = outer
	if s.gaveUp {
		if d.misses += missCost; d.misses > mostMisses {
			d.misses += pause
		}
		return false
	}
	for i := range s.results {
		s.bind(s.results[i].variable, s.results[i].value)
	}
	return true
}

// has compares functions by address, which Go's == refuses to do.
func (d *definition) has(body func(*State)) bool {
	return d != nil && *(*unsafe.Pointer)(unsafe.Pointer(&d.body)) == *(*unsafe.Pointer)(unsafe.Pointer(&body))
}

// Assume gives up unless something holds, and passes that on.
func (s *State) Assume(holds bool) bool {
	if !holds {
		s.gaveUp = true
	}
	return holds
}

// GaveUp reports whether the attempt is lost, so that nothing costly is worth doing.
func (s *State) GaveUp() bool { return s.gaveUp }

// TryCall is the guard of Try for a call within the attempt.
func (s *State) TryCall(id CommandID, body func(*State)) {
	if d := s.commands[id].definition; !d.has(body) || d.policies != s.policy {
		s.gaveUp = true
	}
}

// TryOne returns the one plain value that an argument stands for.
func (s *State) TryOne(arg Value) Value { return s.tryOne(arg, (*State).tryOneSlowly) }

func (s *State) tryOne(arg Value, slowly func(*State, Value) Value) Value {
	if arg.IsWord() {
		return arg.Unmarked()
	}
	return slowly(s, arg)
}

func (s *State) tryOneSlowly(arg Value) Value {
	s.Assume(arg.IsOneArgument())
	return arg.Quoted()
}

// TrySet returns what set() makes of one value.
func (s *State) TrySet(arg Value) Value { return s.trySet(arg, (*State).trySetSlowly) }

func (s *State) trySet(arg Value, slowly func(*State, Value) Value) Value {
	if arg.IsInt() {
		return arg.Unmarked()
	}
	return slowly(s, arg)
}

func (s *State) trySetSlowly(arg Value) Value {
	s.Assume(!s.gaveUp && isPlainValue(arg))
	return arg.Quoted()
}

// TrySetList is TrySet for several values.
func (s *State) TrySetList(args []Value) Value {
	list, ok := value.JoinElements(args)
	for i := range args {
		ok = ok && (args[i].IsInt() || !isSetKeyword(args[i]))
	}
	s.Assume(ok)
	return list.OrEmpty()
}

// TryConcat is Concat for a short result. A long one is best made once, since that may extend a part in place.
func (s *State) TryConcat(parts []Value) Value {
	joined := s.speller.Short(parts)
	s.Assume(joined.IsSet())
	return joined
}

// TryInt returns an operand of math(EXPR).
func (s *State) TryInt(x Value) int64 { return s.tryInt(x, (*State).tryIntSlowly) }

func (s *State) tryInt(x Value, slowly func(*State, Value) int64) int64 {
	if x.PassesAsOperand(value.Open) {
		return x.RawInt()
	}
	return slowly(s, x)
}

func (s *State) tryIntSlowly(x Value) int64 {
	n := s.numberIn(x)
	s.Assume(n.IsInt)
	return n.Int
}

// TryDivisor is Divisor.
func (s *State) TryDivisor(a, b int64) int64 { return s.divisor(a, b, (*State).tryDivisorSlowly) }

func (s *State) tryDivisorSlowly(a, b int64) int64 {
	if !s.Assume(arith.CheckDivision(a, b) == nil) {
		return 1
	}
	return b
}

// TryOuter passes on an argument that may name a variable. That must not be one of
// those which the attempt holds in Go's variables, nor one that a call would bind.
func (s *State) TryOuter(arg Value, held []Var) Value {
	if arg.IsInt() || arg.IsList() {
		return arg
	}
	if v, ok := s.findOf(arg); ok {
		s.assumeOuter(v, held)
	}
	return arg
}

func (s *State) assumeOuter(v Var, held []Var) bool {
	return s.Assume(s.slots[v].hooks == 0 && !slices.Contains(held, v))
}

// TryLookup is Reference, of a name that would pass TryOuter.
func (s *State) TryLookup(parts []Value, held []Var) Value {
	if s.gaveUp {
		return Value{}
	}
	if v, ok := s.findParts(parts); ok && s.assumeOuter(v, held) && s.Assume(v != s.known.line && v != s.known.nameless) {
		return s.Get(v)
	}
	return Value{}
}

// TryList is Listed of the variable that a plain value names.
func (s *State) TryList(name Value) Value {
	if v, ok := s.findOf(name); ok && !s.gaveUp {
		return s.Listed(v)
	}
	return Value{}
}

// TryRaise is set() with PARENT_SCOPE in the outermost function of the attempt.
func (s *State) TryRaise(v Var, x Value) {
	s.results = append(s.results, raisedBinding{value: x, variable: v})
}

// TryVar returns the normal variable that set() takes a plain value to name.
func (s *State) TryVar(name Value) Var {
	if number, isSymbol := name.Symbol(); isSymbol {
		return Var(number)
	}
	if text := name.String(); s.Assume(!s.gaveUp && text != "" && !strings.Contains(text, "{")) {
		return s.Var(text)
	}
	return 0
}
