package codegen

import (
	"math"
	"slices"
	"strings"

	"github.com/dave/jennifer/jen"

	"github.com/cm2go/cm2go/internal/ir"
	"github.com/cm2go/cm2go/internal/runtime/arith"
)

// math writes math(EXPR) as Go's own arithmetic, behind a guard for each operand
// that is not known to be an integer.
func (w *writer) math(m *ir.Math) jen.Code {
	setter := "SetInt"
	if m.Hexadecimal {
		setter = "SetHex"
	}
	if m.Variable != nil && m.IsProved() && !w.program.Mutable {
		call := w.s(setter)
		return call.Call(w.variable(m.Variable), w.arithmetic(m.Tree, func(i int64) jen.Code {
			return w.s("Int").Call(w.variable(ir.ProvedOperand(m.Operands[i])))
		}))
	}
	// Where nothing can be reported on the fast path, only the other records the line.
	line := 0
	if !w.program.Mutable && m.Variable != nil && !canFail(m.Tree) && !slices.ContainsFunc(m.Operands, isComputed) {
		line, w.line = w.line, 0
	}
	var temps temporaries
	var guards, operands []jen.Code
	var name, result jen.Code
	if m.Variable == nil {
		name = jen.Id(temps.add(w.arg(m.Args[1])))
		guards, result = one(jen.Add(name).Dot("IsOne").Call()), jen.Id("s").Dot("Var").Call(name)
	} else {
		name, result = jen.Id("s").Dot("Name").Call(w.variable(m.Variable)), w.variable(m.Variable)
	}
	for _, parts := range m.Operands {
		operand := jen.Id(temps.add(w.number(parts)))
		operands, guards = append(operands, operand), append(guards, jen.Add(operand).Dot("IsInt"))
	}
	if len(operands) == 0 || w.line != 0 {
		guards = append(guards, w.s("Plain").Call())
	}
	fast := w.s(setter).Call(result, w.arithmetic(m.Tree, func(i int64) jen.Code { return jen.Add(operands[i]).Dot("Int") }))
	w.line = line
	return jen.If(temps.before(joined(guards, "&&"))...).Block(w.placed(m.Syntax, fast)).
		Else().Block(w.placed(m.Syntax, w.generalMath(m, name, operands)))
}

func isComputed(operand []ir.Expr) bool {
	_, isLoad := operand[0].(*ir.Load)
	return !isLoad || len(operand) > 1
}

func canFail(node *ir.Arithmetic) bool {
	return node != nil && (isChecked(node) || canFail(node.Left) || canFail(node.Right))
}

func joined(codes []jen.Code, operator string) *jen.Statement {
	all := jen.Add(codes[0])
	for _, code := range codes[1:] {
		all.Op(operator).Add(code)
	}
	return all
}

func (w *writer) number(parts []ir.Expr) jen.Code {
	if load, ok := parts[0].(*ir.Load); ok && len(parts) == 1 {
		return w.s("Number").Call(w.variable(load.Variable))
	}
	return w.s("NumberOf").Call(w.exprs(parts)...)
}

// generalMath writes the command as text, from the operands that have been read.
func (w *writer) generalMath(m *ir.Math, name jen.Code, operands []jen.Code) jen.Code {
	if m.Variable != nil && len(m.Args) == 3 && !m.Args[2].Unquoted {
		return w.s("Math").Call(append([]jen.Code{w.variable(m.Variable), jen.Lit(strings.Join(m.Between, "{}"))}, operands...)...)
	}
	var parts []jen.Code
	for i, text := range m.Between {
		if text != "" {
			parts = append(parts, w.text(text))
		}
		if i < len(operands) {
			parts = append(parts, jen.Add(operands[i]).Dot("Value").Call())
		}
	}
	expression := w.cm("Concat").Call(parts...)
	if m.Args[2].Unquoted {
		expression = w.cm("Split").Call(expression)
	}
	return w.call("Call", m.Args[3:], jen.Id(w.names.commands[m.Command]), w.arg(m.Args[0]), name, expression)
}

// arithmetic writes an expression. Go's precedence is not C's, so each inner
// operation gets parentheses.
func (w *writer) arithmetic(node *ir.Arithmetic, operand func(int64) jen.Code) jen.Code {
	inner := func(node *ir.Arithmetic) jen.Code {
		if node.Op == arith.Hole || node.Op == arith.Number && node.N >= 0 || isChecked(node) {
			return w.arithmetic(node, operand)
		}
		return jen.Parens(w.arithmetic(node, operand))
	}
	switch op := node.Op; {
	case op == arith.Number && node.N == math.MinInt64:
		return jen.Lit(node.N)
	case op == arith.Number:
		return integer(node.N)
	case op == arith.Hole:
		return operand(node.N)
	case op == arith.Negate:
		return jen.Op("-").Add(inner(node.Right))
	case op == arith.Complement:
		return jen.Op("^").Add(inner(node.Right))
	case isChecked(node):
		method := map[arith.Op]string{arith.Divide: "Div", arith.Remainder: "Mod"}[op]
		call := try(method)
		if !w.isAttempt() {
			call = w.s(method)
		}
		return call.Call(w.arithmetic(node.Left, operand), w.arithmetic(node.Right, operand))
	case op != arith.ShiftLeft && op != arith.ShiftRight:
		return jen.Add(inner(node.Left)).Op(op.String()).Add(inner(node.Right))
	case node.Right.Op == arith.Number:
		return jen.Add(inner(node.Left)).Op(op.String()).Add(integer(node.Right.N & arith.ShiftMask))
	}
	shifted := inner(node.Left)
	if node.Left.Op == arith.Number {
		shifted = jen.Lit(node.Left.N) // typed, or it would take its type from where the result goes
	}
	return jen.Add(shifted).Op(node.Op.String()).Parens(jen.Add(inner(node.Right)).Op("&").Lit(arith.ShiftMask))
}

// isChecked reports whether a node is a division that could fail.
func isChecked(node *ir.Arithmetic) bool {
	return (node.Op == arith.Divide || node.Op == arith.Remainder) && (node.Right.Op != arith.Number || node.Right.N <= 0)
}
