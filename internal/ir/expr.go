package ir

import (
	"github.com/cm2go/cm2go/internal/frontend"
	"github.com/cm2go/cm2go/internal/runtime/arith"
	"github.com/cm2go/cm2go/internal/runtime/condition"
	"github.com/cm2go/cm2go/internal/runtime/value"
)

// Type is what is known of a value. Every value is a string in meaning.
type Type uint8

// The types. Only Integer changes the code: an integer is one argument, no
// keyword, and one operand of math.
const (
	Any Type = iota
	Integer
	Boolean
	String
	List
)

func (t Type) String() string {
	return [...]string{"unknown", "integer", "boolean", "string", "list"}[t]
}

// Expr computes a value.
type Expr interface {
	Type() Type
}

type (
	// Literal is constant text.
	Literal struct {
		Text string
		// Names is the variable of that name, if the program has one.
		Names *Variable
	}
	// Load is ${name} with a literal name.
	Load struct {
		Variable *Variable
		Known    Type
	}
	// Concat is two or more values side by side.
	Concat struct {
		Parts []Expr
		// Names is true if the result names the variable that a command sets.
		Names bool
	}
	// Lookup is any other reference: to a computed name, the environment or the cache.
	Lookup struct {
		Kind frontend.PartKind
		Name []Expr
		Turn int // of a PastedVariable
	}
	// MacroArgument is what a macro's call pastes in a turn.
	MacroArgument struct {
		Name             string
		Turn, Parameters int
	}
	// Unexpanded is an argument whose meaning hangs on a policy that is only
	// known at run time, or which is malformed.
	Unexpanded struct {
		Text string
		Line int
		// Followed is true if a later argument of the command is Unexpanded too.
		Followed bool
	}
)

// Type implements Expr.
func (e *Literal) Type() Type {
	switch x := value.Parse(e.Text); {
	case x.IsInt():
		return Integer
	case x.IsOn() || x.IsOff() && e.Text != "":
		return Boolean
	case len(x.Elements()) > 1:
		return List
	}
	return String
}

// Type implements Expr.
func (e *Load) Type() Type { return e.Known }

// Type implements Expr.
func (*Concat) Type() Type { return String }

// Type implements Expr.
func (*Lookup) Type() Type { return Any }

// Type implements Expr.
func (*MacroArgument) Type() Type { return Any }

// Type implements Expr.
func (*Unexpanded) Type() Type { return Any }

// Arg is an argument of a command.
type Arg struct {
	Expr
	Unquoted bool
}

// Literal returns the text of an argument that is constant and stays one argument.
func (a Arg) Literal() (string, bool) {
	literal, ok := a.Expr.(*Literal)
	if !ok || a.Splits() {
		return "", false
	}
	return literal.Text, true
}

// Is reports whether the argument is a literal word.
func (a Arg) Is(word string) bool {
	text, ok := a.Literal()
	return ok && text == word
}

// Splits reports whether the argument may turn out to be none, or several.
func (a Arg) Splits() bool {
	if literal, ok := a.Expr.(*Literal); ok {
		return a.Unquoted && !value.Text(literal.Text).Unquoted().IsOneArgument()
	}
	return a.Unquoted && a.Type() != Integer
}

// Arithmetic is a node of a math expression. Op is arith.Number, arith.Hole for
// the N-th operand, or an operator. A unary operator has only Right.
type Arithmetic struct {
	Op          arith.Op
	N           int64
	Left, Right *Arithmetic
}

// Condition is the arguments of if(), elseif() or while().
type Condition struct {
	Args []Arg
	// Test is nil if the arguments can only be parsed at run time.
	Test *Test
	// Guarded is true if Test only holds under the run-time guard, which checks
	// the arguments at Suspects, that the policies in Needs are NEW, and that the
	// arguments at Patterns are regular expressions.
	Guarded  bool
	Suspects []int
	Needs    []int
	Patterns []int
}

// Test is a node of a condition. For condition.Operand it is the truth of the
// argument at Left. The operands of a comparison are arguments too; those of
// NOT, AND and OR are tests.
type Test struct {
	Op          condition.Op
	Left, Right int
	Tests       []*Test
	// Variables holds the slots of Left and Right, where those are literal names.
	Variables [2]*Variable
}

// HasMatches reports whether evaluating the test sets the CMAKE_MATCH variables.
func (t *Test) HasMatches() bool {
	for _, inner := range t.Tests {
		if inner.HasMatches() {
			return true
		}
	}
	return t.Op == condition.Matches
}

// walkExpr calls visit for an expression and all that are in it.
func walkExpr(e Expr, visit func(Expr)) {
	visit(e)
	var inner []Expr
	switch e := e.(type) {
	case *Concat:
		inner = e.Parts
	case *Lookup:
		inner = e.Name
	}
	for _, part := range inner {
		walkExpr(part, visit)
	}
}
