package ir

// Attempt works out a Call in Go variables: it is the body of the function, and of
// those that it calls, with each of their variables replaced by a Local one. It has
// no effect but its Raises. Where a guard fails it gives up, and the call is made.
type Attempt struct {
	Function *DefineFunction
	Locals   []*Variable
	Body     []Stmt
}

// These only occur in an Attempt, beside If and the Jump of a plain return.
type (
	// Assign gives a value to a Local variable.
	Assign struct {
		Header
		Variable *Variable
		Value    Expr
	}
	// Raise gives a value to a variable of the caller. Args holds the name if Variable is nil.
	Raise struct {
		Header
		Variable *Variable
		Value    Expr
	}
	// Inlined is a call within the attempt.
	Inlined struct {
		Header
		Command  *Command
		Function *DefineFunction
		Body     []Stmt
		// Returns is true if a Jump leaves Body.
		Returns bool
	}
	// Require gives up unless a policy is NEW.
	Require struct {
		Header
		Policy int
	}

	// Tried is a Method applied to Args.
	Tried struct {
		Method Method
		// Held is what a method that reads a computed name must not find.
		Held []*Variable
		Args []Arg
	}
	// Calculation is the result of math(EXPR).
	Calculation struct {
		Tree        *Arithmetic
		Operands    []Expr
		Hexadecimal bool
	}
)

// Type implements Expr.
func (*Tried) Type() Type { return Any }

// Type implements Expr.
func (*Calculation) Type() Type { return Any }

// Method is the name of a method of runtime.Attempt. Each Operation with a result is one too.
type Method string

// The methods.
const (
	TryOne     Method = "One"
	TrySet     Method = "Set"
	TrySetList Method = "SetList"
	TryConcat  Method = "Concat"
	TryInt     Method = "Int"
	TryList    Method = "List"
	TryLookup  Method = "Lookup"
	TryOuter   Method = "Outer"
)

// ReadsByName reports whether the method takes Held.
func (m Method) ReadsByName() bool { return m == TryLookup || m == TryOuter }

func tried(method Method, args ...Arg) *Tried { return &Tried{Method: method, Args: args} }
