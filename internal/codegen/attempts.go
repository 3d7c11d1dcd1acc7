package codegen

import (
	"github.com/dave/jennifer/jen"

	"github.com/cm2go/cm2go/internal/ir"
)

// attempted writes a call that is only made if its attempt gives up.
func (w *writer) attempted(call *ir.Call) jen.Code {
	attempt := call.Attempt
	name := w.names.declare("try", call.Command.Name)
	try := w.s("Try").Call(jen.Id(w.names.commands[call.Command]), w.definedBody(attempt.Function), jen.Id(name))

	inner := &writer{generator: w.generator, file: attempt.Function.File, function: name, locals: map[*ir.Variable]string{}}
	localNames := &names{prefix: w.Prefix, taken: map[string]int{}}
	var declared []jen.Code
	for _, v := range attempt.Locals {
		if inner.locals[v] = "_"; v.IsRead {
			inner.locals[v] = localNames.declare("l", v.Name)
			declared = append(declared, jen.Id(inner.locals[v]))
		}
	}
	body := one(quote(call.Syntax))
	if len(declared) > 0 {
		body = []jen.Code{jen.Var().List(declared...).Add(w.cm("Value")), body[0]}
	}
	body = append(body, inner.body(attempt.Body)...)
	w.functions = append(w.functions, jen.Func().Id(name).
		Params(jen.Id("s").Op("*").Add(w.cm("State")), jen.Id("try").Op("*").Add(w.cm("Attempt"))).Block(body...))

	return jen.If(jen.Op("!").Add(try)).Block(w.call("Call", call.Args, jen.Id(w.names.commands[call.Command])))
}

// isAttempt reports whether the function that is being written is one.
func (w *writer) isAttempt() bool { return w.locals != nil }

func try(method string) *jen.Statement { return jen.Id("try").Dot(method) }

// step writes a statement that only an attempt has.
func (w *writer) step(stmt ir.Stmt) []jen.Code {
	switch s := stmt.(type) {
	case *ir.Assign:
		if !s.Variable.IsRead && isHarmless(s.Value) {
			return nil
		}
		return one(jen.Id(w.locals[s.Variable]).Op("=").Add(w.expr(s.Value)))
	case *ir.Raise:
		if s.Variable == nil {
			return one(try("Raise").Call(try("Var").Call(w.args(s.Args)...), w.expr(s.Value)))
		}
		return one(try("Raise").Call(w.variable(s.Variable), w.expr(s.Value)))
	case *ir.Require:
		return one(try("Assume").Call(w.s("Requires").Call(jen.Lit(s.Policy))))
	case *ir.Inlined:
		guard := try("Call").Call(jen.Id(w.names.commands[s.Command]), w.definedBody(s.Function))
		if s.Returns {
			return []jen.Code{guard, jen.Func().Params().Block(w.body(s.Body)...).Call()}
		}
		return []jen.Code{guard, jen.Block(w.body(s.Body)...)}
	}
	panic("codegen: unknown kind of statement")
}

// isHarmless reports whether a value is a parameter's that cannot make the attempt give up.
func isHarmless(value ir.Expr) bool {
	tried, ok := value.(*ir.Tried)
	if ok = ok && tried.Method == ir.TryOne; ok {
		_, ok = tried.Args[0].Literal()
	}
	return ok
}

func (w *writer) tried(e *ir.Tried) jen.Code {
	var operands []jen.Code
	if e.Method.ReadsByName() {
		var held []jen.Code
		for _, v := range e.Held {
			held = append(held, w.variable(v))
		}
		operands = one(jen.Index().Add(w.cm("Var")).Values(held...))
	}
	for _, arg := range e.Args {
		operands = append(operands, w.triedOperand(e, arg))
	}
	return try(string(e.Method)).Call(operands...)
}

func (w *writer) triedOperand(e *ir.Tried, arg ir.Arg) jen.Code {
	if e.Method != ir.TryOuter {
		return w.arg(arg)
	}
	// A condition asks whether its argument is quoted, and keeps nothing of it.
	if load, ok := arg.Expr.(*ir.Load); ok {
		return w.load("Peek", load.Variable)
	}
	return w.expr(arg.Expr)
}

func (w *writer) calculation(e *ir.Calculation) jen.Code {
	n := w.arithmetic(e.Tree, func(i int64) jen.Code { return w.expr(e.Operands[i]) })
	if e.Hexadecimal {
		return try("Hex").Call(n)
	}
	return w.cm("Int").Call(n)
}
