package ir

import (
	"slices"

	"github.com/cm2go/cm2go/internal/frontend"
	"github.com/cm2go/cm2go/internal/runtime/condition"
)

// The expressions and conditions of an attempt.

const (
	// longestConstant bounds the constants that are followed, which only matter as names.
	longestConstant = 256
	// mostParts bounds a concatenation, which an attempt only makes if the result is short.
	mostParts = 32
)

// constant returns the text of an argument that is sure to be one literal, or nil.
func (a *activation) constant(arg Arg) *Literal {
	var literal *Literal
	switch e := arg.Expr.(type) {
	case *Literal:
		literal = e
	case *Load:
		literal = a.known[a.resolve(e.Variable)]
	case *Concat:
		literal = new(Literal)
		for _, part := range e.Parts {
			constant := a.constant(Arg{Expr: part})
			if constant == nil {
				return nil
			}
			literal.Text += constant.Text
		}
	}
	if literal == nil || len(literal.Text) > longestConstant || (Arg{literal, arg.Unquoted}).Splits() {
		return nil
	}
	return literal
}

func (a *activation) args(args []Arg) []Arg {
	rewritten := make([]Arg, len(args))
	for i, arg := range args {
		rewritten[i] = Arg{a.expr(arg.Expr), arg.Unquoted}
	}
	return rewritten
}

func (a *activation) parts(parts []Expr) []Arg {
	a.assume(len(parts) <= mostParts)
	rewritten := make([]Arg, len(parts))
	for i, part := range parts {
		rewritten[i].Expr = a.expr(part)
	}
	return rewritten
}

// one is an argument that must stay one.
func (a *activation) one(arg Arg) Expr { return tried(TryOne, Arg{a.expr(arg.Expr), arg.Unquoted}) }

func (a *activation) expr(e Expr) Expr {
	switch e := e.(type) {
	case *Literal:
		return e
	case *Load:
		return &Load{a.read(e.Variable), e.Known}
	case *Concat:
		return tried(TryConcat, a.parts(e.Parts)...)
	case *Lookup:
		return a.lookup(e)
	case *MacroArgument: // only the outermost call can stand in a macro
		return e
	}
	a.refused = true
	return e
}

func (a *activation) lookup(e *Lookup) Expr {
	if !a.assume(e.Kind == frontend.Variable) {
		return e
	}
	if v := a.target(nil, Arg{Expr: concatenation(e.Name)}); v != nil && v.Name != frontend.LineVariable {
		return &Load{Variable: a.read(v)}
	}
	return &Tried{TryLookup, a.held(), a.parts(e.Name)}
}

// outer is an argument that may name a variable, but none of the attempt's own.
func (a *activation) outer(arg Arg) Arg {
	arg.Expr = &Tried{TryOuter, a.held(), []Arg{{Expr: arg.Expr}}}
	return arg
}

func (a *activation) calculation(m *Math) Expr {
	c := &Calculation{Tree: m.Tree, Hexadecimal: m.Hexadecimal}
	for _, parts := range m.Operands {
		c.Operands = append(c.Operands, tried(TryInt, Arg{Expr: a.expr(concatenation(parts))}))
	}
	return c
}

func (a *activation) direct(s *Direct) Expr {
	result := tried(Method(s.Operation.String()))
	if !a.assume(s.Result != nil) {
		return result
	}
	args := s.Args
	if s.Operation == ListGet || s.Operation == ListLength {
		result.Args, args = []Arg{{Expr: a.list(args[0])}}, args[1:]
	}
	for _, arg := range args {
		result.Args = append(result.Args, Arg{Expr: a.one(arg)})
	}
	return result
}

// list reads the variable that an argument names.
func (a *activation) list(name Arg) Expr {
	v := a.target(nil, name)
	if v == nil {
		return tried(TryList, a.outer(Arg{Expr: a.one(name)}))
	}
	if v = a.read(v); v.Local {
		return &Load{Variable: v}
	}
	return tried(TryList, Arg{Expr: &Literal{v.Name, v}})
}

func (a *activation) condition(c *Condition) *Condition {
	if c == nil || !a.assume(c.Test != nil) {
		return nil
	}
	rewritten := &Condition{Args: a.args(c.Args), Guarded: c.Guarded, Suspects: c.Suspects, Needs: c.Needs}
	for _, i := range c.Suspects {
		rewritten.Args[i] = a.outer(rewritten.Args[i])
	}
	rewritten.Test = a.test(rewritten, *c.Test)
	return rewritten
}

func (a *activation) test(c *Condition, t Test) *Test {
	t.Tests = slices.Clone(t.Tests)
	for i, inner := range t.Tests {
		t.Tests[i] = a.test(c, *inner)
	}
	for side, v := range t.Variables {
		if v != nil {
			t.Variables[side] = a.read(v)
		}
	}
	switch op, v := t.Op, t.Variables[1]; {
	case op == condition.Defined && v == nil:
		c.Args[t.Right] = a.outer(c.Args[t.Right])
	case op == condition.Defined:
		a.assume(!v.Local)
	default:
		a.assume(len(t.Tests) > 0 || op == condition.Operand || op.IsNumeric() || op.IsTextual() || op.IsVersion())
	}
	return &t
}
