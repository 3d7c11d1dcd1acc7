package codegen

import (
	"slices"

	"github.com/dave/jennifer/jen"

	"github.com/cm2go/cm2go/internal/ir"
	"github.com/cm2go/cm2go/internal/runtime/condition"
	"github.com/cm2go/cm2go/internal/runtime/core"
	"github.com/cm2go/cm2go/internal/runtime/value"
)

// conditionWriter writes one condition.
type conditionWriter struct {
	*writer
	*ir.Condition
	// held names the temporary of each argument that has one.
	held map[int]string
}

// condition writes a Go condition. The general path is the method of the given name.
func (w *writer) condition(c *ir.Condition, general string) (temporaries, jen.Code) {
	var temps temporaries
	cw := conditionWriter{w, c, map[int]string{}}
	if c.Test == nil {
		return temps, cw.general(general)
	}
	// CMake expands every argument, once and in order, before it tests anything.
	for i, arg := range c.Args {
		if _, isLiteral := arg.Expr.(*ir.Literal); !isLiteral && (c.Guarded || len(c.Test.Tests) > 0) {
			cw.held[i] = temps.add(cw.value(i))
		}
	}
	if !c.Guarded {
		if !w.program.Mutable && cannotReport(c) {
			w.line = 0
		}
		return temps, cw.test(c.Test)
	}
	call := w.s("Settled")
	var suspects []jen.Code
	for _, i := range c.Suspects {
		suspects = append(suspects, cw.marked(i))
	}
	terms := one(call.Call(suspects...))
	for _, id := range c.Needs {
		terms = append(terms, w.s("Requires").Call(jen.Lit(id)))
	}
	for _, i := range c.Patterns {
		terms = append(terms, w.s("Compiles").Call(cw.value(i)))
	}
	if w.isAttempt() {
		return temps, try("Assume").Call(joined(terms, "&&")).Op("&&").Add(cw.term(c.Test, condition.And))
	}
	fast := joined(append(terms, cw.term(c.Test, condition.And)), "&&")
	if fast.Op("||"); !w.program.Debug {
		fast.Line()
	}
	return temps, fast.Add(w.s("Unsettled").Call()).Op("&&").Add(cw.general(general))
}

// cannotReport reports whether a condition only compares literals and variables,
// so that no diagnostic needs its line.
func cannotReport(c *ir.Condition) bool {
	return !c.Test.HasMatches() && !slices.ContainsFunc(c.Args, func(arg ir.Arg) bool {
		_, isLiteral := arg.Expr.(*ir.Literal)
		return !isLiteral && arg.Type() != ir.Integer
	})
}

func (cw conditionWriter) general(method string) jen.Code {
	call := cw.s(method)
	args := make([]jen.Code, len(cw.Args))
	for i := range args {
		args[i] = cw.marked(i)
	}
	if len(cw.held) > 0 { // temporaries cannot be seen from another function
		return call.Call(args...)
	}
	return call.Call(cw.variadic(args)...)
}

// value writes an argument without its mark.
func (cw conditionWriter) value(i int) jen.Code {
	if name, ok := cw.held[i]; ok {
		return jen.Id(name)
	}
	if load, ok := cw.Args[i].Expr.(*ir.Load); ok {
		return cw.load("Peek", load.Variable)
	}
	return cw.expr(cw.Args[i].Expr)
}

// marked writes an argument so that it shows whether it was quoted.
func (cw conditionWriter) marked(i int) jen.Code {
	arg := cw.Args[i]
	if text, ok := arg.Literal(); ok && arg.Unquoted {
		return cw.cm("Word").Call(jen.Lit(text))
	}
	if arg.Unquoted {
		return cw.cm("Split").Call(cw.value(i))
	}
	return cw.value(i)
}

// name writes an argument that names a variable.
func (cw conditionWriter) name(i int, v *ir.Variable) jen.Code {
	if v != nil {
		return cw.s("Name").Call(cw.variable(v))
	}
	return cw.value(i)
}

// operand writes what an argument compares as.
func (cw conditionWriter) operand(i int, v *ir.Variable) jen.Code {
	switch {
	case v != nil:
		return cw.load("Operand", v)
	case cw.Args[i].Unquoted:
		if text, _ := cw.Args[i].Literal(); isUnquotedInteger(cw.Args[i]) {
			return cw.s("OperandInt").Call(jen.Id(text))
		}
		return cw.s("OperandOf").Call(cw.value(i))
	}
	return cw.value(i)
}

var comparisons = map[condition.Op]string{
	condition.Equal: "Equal", condition.Less: "Less", condition.LessEqual: "LessEqual",
	condition.Greater: "Greater", condition.GreaterEqual: "GreaterEqual", condition.StrEqual: "StrEqual",
}

var relations = map[condition.Op]string{
	condition.Equal: "==", condition.Less: "<", condition.LessEqual: "<=", condition.Greater: ">", condition.GreaterEqual: ">=",
}

func isUnquotedInteger(arg ir.Arg) bool {
	_, isLiteral := arg.Literal()
	return isLiteral && arg.Unquoted && arg.Type() == ir.Integer
}

func (cw conditionWriter) test(t *ir.Test) jen.Code {
	left := func() jen.Code { return cw.operand(t.Left, t.Variables[0]) }
	right := func() jen.Code { return cw.operand(t.Right, t.Variables[1]) }
	switch op := t.Op; {
	case op == condition.Operand:
		return cw.truth(t)
	case op == condition.Not:
		return jen.Op("!").Add(cw.term(t.Tests[0], op))
	case op == condition.And, op == condition.Or:
		return cw.connective(t)
	case op == condition.Defined:
		return cw.s("Defined").Call(cw.name(t.Right, t.Variables[1]))
	case op.IsUnary():
		return cw.s("Test").Call(jen.Lit(op.String()), cw.value(t.Right))
	case op == condition.Matches:
		if pattern, ok := cw.Args[t.Right].Literal(); ok {
			return cw.s("Matches").Call(left(), jen.Lit(pattern))
		}
		return cw.s("MatchesValue").Call(left(), cw.value(t.Right))
	case op == condition.InList:
		return cw.s("InList").Call(left(), cw.name(t.Right, t.Variables[1]))
	case op == condition.IsNewerThan:
		return cw.s("Compare").Call(cw.value(t.Left), jen.Lit(op.String()), cw.value(t.Right))
	case op.IsNumeric() && t.Variables[0] != nil && !t.Variables[0].Local && isUnquotedInteger(cw.Args[t.Right]):
		number, _ := cw.Args[t.Right].Literal()
		return jen.Parens(cw.s("Minus").Call(cw.variable(t.Variables[0]), jen.Id(number)).Op(relations[op]).Lit(0))
	case comparisons[op] != "":
		return cw.cm(comparisons[op]).Call(left(), right())
	}
	return cw.s("Compare").Call(left(), jen.Lit(t.Op.String()), right())
}

func (cw conditionWriter) truth(t *ir.Test) jen.Code {
	if v := t.Variables[0]; v != nil && v.Local {
		return try("IsTrue").Call(jen.Id(cw.locals[v]))
	} else if v != nil {
		return cw.s("IsTrue").Call(cw.variable(v))
	}
	if text, ok := cw.Args[t.Left].Literal(); ok && len(cw.Args) == 1 {
		if truth, isConstant := core.ConstantTruth(value.Text(text)); isConstant {
			return jen.Lit(truth)
		}
	}
	return cw.s("Truth").Call(cw.marked(t.Left))
}

// isOperator reports whether a test is written with Go's && or ||.
func isOperator(t *ir.Test) bool {
	return (t.Op == condition.And || t.Op == condition.Or) && !t.Tests[1].HasMatches()
}

// term writes a test as an operand of another, in parentheses if Go needs them.
func (cw conditionWriter) term(t *ir.Test, within condition.Op) jen.Code {
	if isOperator(t) && t.Op != within {
		return jen.Parens(cw.test(t))
	}
	return cw.test(t)
}

func (cw conditionWriter) connective(t *ir.Test) jen.Code {
	operator, function := "&&", "Both"
	if t.Op == condition.Or {
		operator, function = "||", "Either"
	}
	if !isOperator(t) {
		return cw.cm(function).Call(cw.test(t.Tests[0]), cw.test(t.Tests[1]))
	}
	return jen.Add(cw.term(t.Tests[0], t.Op)).Op(operator).Add(cw.term(t.Tests[1], t.Op))
}
