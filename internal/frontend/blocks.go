package frontend

import (
	"fmt"
	"strings"

	"github.com/cm2go/cm2go/internal/limits"
)

// OpensBlock reports whether a command, named in lower case, starts a block.
func OpensBlock(name string) bool {
	switch name {
	case "if", "foreach", "while", "function", "macro", "block":
		return true
	}
	return false
}

// ContinuesBlock reports whether a command, named in lower case, divides or ends a block.
func ContinuesBlock(name string) bool {
	opener, isEnd := strings.CutPrefix(name, "end")
	return isEnd && OpensBlock(opener) || name == "elseif" || name == "else"
}

// matchBlocks turns a flat run of commands into a tree.
func (p *parser) matchBlocks(flat []*Statement) ([]*Statement, *Error) {
	var root Statement
	open := []*Statement{&root}
	for _, statement := range flat {
		block := open[len(open)-1]
		clause := block
		if n := len(block.Clauses); n > 0 {
			clause = block.Clauses[n-1]
		}
		switch name := statement.Lower; {
		case !ContinuesBlock(name):
			clause.Body = append(clause.Body, statement)
			if OpensBlock(name) {
				if open = append(open, statement); len(open) > limits.Nesting+1 {
					return nil, p.misplaced(statement, "blocks nest deeper than the limit of %d", limits.Nesting)
				}
			}
		case block == &root:
			return nil, p.misplaced(statement, "%s() is outside any block", name)
		case name == "end"+block.Lower:
			block.End = &statement.Command
			open = open[:len(open)-1]
		case block.Lower != "if" || strings.HasPrefix(name, "end"):
			return nil, p.misplaced(statement, "expected end%s() for the %[1]s() on line %d, found %s()", block.Lower, block.Line, name)
		case clause.Lower == "else":
			return nil, p.misplaced(statement, "%s() follows the else() on line %d", name, clause.Line)
		default:
			block.Clauses = append(block.Clauses, statement)
		}
	}
	if block := open[len(open)-1]; block != &root {
		return nil, p.misplaced(block, "%s() has no end%[1]s()", block.Lower)
	}
	return root.Body, nil
}

func (p *parser) misplaced(statement *Statement, format string, details ...any) *Error {
	err := p.errorAt(statement.Pos, fmt.Sprintf(format, details...))
	err.Command = statement.Name
	return err
}
