package jsontree

import (
	"fmt"

	"github.com/cm2go/cm2go/internal/limits"
)

// margin is the width, indentation aside, that makes an array too long for one line.
const margin = 74

// Print returns n in the layout that string(JSON) gives its results. It fails
// only if the text would exceed the size limit of a value.
func Print(n Node) (string, error) {
	var p printer
	if p.value(n, false); p.isFull() {
		return "", fmt.Errorf("the result is larger than the limit of %d bytes", limits.ValueSize)
	}
	return string(p.out), nil
}

type printer struct {
	out   []byte
	depth int
}

func (p *printer) isFull() bool { return len(p.out) > limits.ValueSize }

// value prints n. If n takes several lines and follows a member's name, it
// starts on a line of its own.
func (p *printer) value(n Node, afterName bool) {
	if p.flat(n) || n.kind == Array && p.shortArray(n) {
		return
	}
	if afterName {
		p.newLine()
	}
	brackets := bracketsOf(n.kind)
	p.out = append(p.out, brackets[0])
	p.depth++
	for i := 0; i < n.Len() && !p.isFull(); i++ {
		if i > 0 {
			p.out = append(p.out, ',')
		}
		p.newLine()
		name, child := n.At(i)
		if n.kind == Object {
			p.out = append(AppendQuoted(p.out, name), " : "...)
		}
		p.value(child, n.kind == Object)
	}
	p.depth--
	p.newLine()
	p.out = append(p.out, brackets[1])
}

func bracketsOf(kind Kind) string {
	if kind == Object {
		return "{}"
	}
	return "[]"
}

// flat prints n if it is a scalar or an empty container.
func (p *printer) flat(n Node) bool {
	switch {
	case n.kind == Null:
		p.out = append(p.out, "null"...)
	case n.kind == String:
		p.out = AppendQuoted(p.out, n.scalar)
	case !n.IsContainer():
		p.out = append(p.out, n.scalar...)
	case n.Len() == 0:
		p.out = append(p.out, bracketsOf(n.kind)...)
	default:
		return false
	}
	return true
}

// shortArray prints n if its elements are flat and fit on one line.
func (p *printer) shortArray(n Node) bool {
	start := len(p.out)
	separator := "[ "
	for i := range n.Len() {
		p.out, separator = append(p.out, separator...), ", "
		if _, child := n.At(i); !p.flat(child) || len(p.out)-start+len(" ]") >= margin {
			p.out = p.out[:start]
			return false
		}
	}
	p.out = append(p.out, " ]"...)
	return true
}

func (p *printer) newLine() {
	p.out = append(p.out, '\n')
	for range p.depth {
		p.out = append(p.out, "  "...)
	}
}
