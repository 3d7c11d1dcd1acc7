package ir

import (
	"slices"
	"strings"

	"github.com/cm2go/cm2go/internal/frontend"
	"github.com/cm2go/cm2go/internal/runtime/arith"
)

// largestTree bounds the steps of an expression that becomes Go.
const largestTree = 400

func (sc scope) math(head Header) Stmt {
	args := head.Args
	if !args[0].Is("EXPR") || len(args) != 3 && len(args) != 5 {
		return nil
	}
	m := &Math{Header: head, Command: sc.command("math"), Variable: sc.named(args[1])}
	if len(args) == 5 {
		if m.Hexadecimal = args[4].Is("HEXADECIMAL"); !args[3].Is("OUTPUT_FORMAT") || !m.Hexadecimal && !args[4].Is("DECIMAL") {
			return nil
		}
	}
	m.splitOperands(args[2].Expr)
	steps, err := arith.Compile(strings.Join(m.Between, arith.HoleByte))
	hasHoleByte := slices.ContainsFunc(m.Between, func(text string) bool { return strings.Contains(text, arith.HoleByte) })
	if err == nil && !hasHoleByte && len(steps) <= largestTree {
		m.Tree = arithmeticTree(steps)
	}
	if m.Tree == nil {
		sc.explain(head.Syntax.Line, "the expression is parsed at run time, because its operators are computed or it is malformed")
		return nil
	}
	return m
}

// numberLength measures the digits and letters at the start of text.
func numberLength(text string) int {
	length := 0
	for length < len(text) && (frontend.IsIdentifier("_"+text[length:length+1]) && text[length] != '_') {
		length++
	}
	return length
}

// splitOperands finds the operands that are not constant. Digits that touch a
// reference belong to its operand, as in 0x${high}${low}.
func (m *Math) splitOperands(expression Expr) {
	parts := []Expr{expression}
	if concat, ok := expression.(*Concat); ok {
		parts = concat.Parts
	}
	var operand []Expr
	text := ""
	for _, part := range parts {
		literal, ok := part.(*Literal)
		if !ok {
			start := len(text)
			for start > 0 && numberLength(text[start-1:start]) > 0 {
				start--
			}
			if operand == nil {
				m.Between = append(m.Between, text[:start])
			}
			operand, text = append(appendText(operand, text[start:]), part), ""
			continue
		}
		if text += literal.Text; operand != nil && numberLength(text) < len(text) {
			digits := numberLength(text)
			m.Operands, operand, text = append(m.Operands, appendText(operand, text[:digits])), nil, text[digits:]
		}
	}
	if operand != nil {
		m.Operands, text = append(m.Operands, appendText(operand, text)), ""
	}
	m.Between = append(m.Between, text)
}

func appendText(parts []Expr, text string) []Expr {
	if text == "" {
		return parts
	}
	return append(parts, &Literal{Text: text})
}

// arithmeticTree folds constants. It returns nil if that shows the expression to fail.
func arithmeticTree(steps []arith.Step) *Arithmetic {
	var stack []*Arithmetic
	pop := func() *Arithmetic {
		top := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		return top
	}
	holes := int64(0)
	for _, step := range steps {
		node := &Arithmetic{Op: step.Op, N: step.N}
		switch {
		case step.Op == arith.Hole:
			node.N = holes
			holes++
		case step.Op.IsBinary():
			node.Right = pop()
			node.Left = pop()
		case step.Op != arith.Number:
			node.Right = pop()
		}
		if node.Right != nil && node.Right.Op == arith.Number && (node.Left == nil || node.Left.Op == arith.Number) {
			left := int64(0)
			if node.Left != nil {
				left = node.Left.N
			}
			folded, err := step.Op.Apply(left, node.Right.N)
			if err != nil {
				return nil
			}
			node = &Arithmetic{Op: arith.Number, N: folded}
		}
		stack = append(stack, node)
	}
	return stack[0]
}
