package ir

import (
	"bufio"
	"fmt"
	"io"
	"strconv"
	"strings"

	"github.com/cm2go/cm2go/internal/frontend"
	"github.com/cm2go/cm2go/internal/policy"
	"github.com/cm2go/cm2go/internal/runtime/arith"
	"github.com/cm2go/cm2go/internal/runtime/condition"
)

// Print writes the program for a person to read. The form may change.
func (p *Program) Print(w io.Writer) error {
	pr := printer{Writer: bufio.NewWriter(w), slots: map[*Variable]int{}}
	for i, v := range p.Variables {
		pr.slots[v] = i
	}
	fmt.Fprintf(pr, "program cmake=%s open=%t mutable=%t families=[%s]\n", p.Version, p.Open, p.Mutable, strings.Join(p.Families, " "))
	for _, file := range p.Files {
		if file.Code == nil {
			fmt.Fprintf(pr, "\ndata %q\n", file.Path)
			continue
		}
		fmt.Fprintf(pr, "\nfile %q\n", file.Path)
		pr.body(file.Code.Body, 1)
	}
	return pr.Flush()
}

type printer struct {
	*bufio.Writer
	slots map[*Variable]int
}

func (pr printer) line(syntax *frontend.Command, depth int, text string) {
	number := ""
	if syntax != nil {
		number = strconv.Itoa(syntax.Line)
	}
	fmt.Fprintf(pr, "%4s%s%s\n", number, strings.Repeat("  ", depth), strings.TrimRight(text, " "))
}

func (pr printer) body(body []Stmt, depth int) {
	for _, stmt := range body {
		if s, ok := stmt.(*If); ok {
			for _, branch := range s.Branches {
				keyword := "else"
				if branch.Condition != nil {
					keyword = branch.Syntax.Lower
				}
				pr.line(branch.Syntax, depth, keyword+" "+pr.condition(branch.Condition))
				pr.body(branch.Body, depth+1)
			}
			continue
		}
		pr.line(stmt.Head().Syntax, depth, pr.statement(stmt))
		if call, ok := stmt.(*Call); ok && call.Attempt != nil {
			pr.line(nil, depth+1, "attempt")
			pr.body(call.Attempt.Body, depth+2)
		}
		for _, inner := range bodies(stmt) {
			pr.body(*inner, depth+1)
		}
	}
}

var bindingNames = [...]string{"unbound", "built-in", "function", "macro", "redefined"}

func (pr printer) statement(stmt Stmt) string {
	args := pr.args(stmt.Head().Args)
	switch s := stmt.(type) {
	case *Call:
		return fmt.Sprintf("call %s %s(%s)", bindingNames[s.Command.Binding], s.Command.Name, args)
	case *Expansion:
		return fmt.Sprintf("expand macro %s(%s)", s.Command.Name, args)
	case *Set:
		verb := map[bool]string{false: "set ", true: "set parent "}[s.Parent]
		if s.Variable == nil {
			return verb + "computed " + args
		}
		return verb + pr.variable(s.Variable) + " = " + args
	case *Math:
		return pr.math(s)
	case *Direct:
		if s.Result != nil {
			return fmt.Sprintf("set %s = %s(%s)", pr.variable(s.Result), s.Operation, args)
		}
		return fmt.Sprintf("%s(%s)", s.Operation, args)
	case *Assign:
		return "set " + pr.variable(s.Variable) + " = " + pr.expr(s.Value)
	case *Raise:
		if s.Variable != nil {
			args = pr.variable(s.Variable)
		}
		return "raise " + args + " = " + pr.expr(s.Value)
	case *Inlined:
		return "inline " + s.Command.Name
	case *Require:
		return "require " + policy.ID(s.Policy).String()
	case *While:
		return "while " + pr.condition(s.Condition)
	case *Section:
		return "section"
	case *Eval:
		return "eval constant"
	case *DefineMacro:
		if !s.Macro.Compiled {
			return "macro " + args + " [pasted at run time]"
		}
	}
	return stmt.Head().Syntax.Lower + " " + args
}

func (pr printer) variable(v *Variable) string {
	if v.Local {
		return v.Name + "#local"
	}
	return fmt.Sprintf("%s#%d", v.Name, pr.slots[v])
}

func (pr printer) args(args []Arg) string {
	texts := make([]string, len(args))
	for i, arg := range args {
		if texts[i] = pr.expr(arg.Expr); arg.Splits() {
			texts[i] += "..."
		}
	}
	return strings.Join(texts, ", ")
}

func (pr printer) parts(parts []Expr) string {
	texts := make([]string, len(parts))
	for i, part := range parts {
		texts[i] = pr.expr(part)
	}
	return strings.Join(texts, " ")
}

func (pr printer) expr(e Expr) string {
	switch e := e.(type) {
	case *Literal:
		if e.Names != nil {
			return "&" + pr.variable(e.Names)
		}
		if t := e.Type(); t != String {
			return fmt.Sprintf("%q:%s", e.Text, t)
		}
		return strconv.Quote(e.Text)
	case *Load:
		return "$" + pr.variable(e.Variable) + ":" + e.Known.String()
	case *Concat:
		return "concat(" + pr.parts(e.Parts) + "):string"
	case *Lookup:
		kind := map[frontend.PartKind]string{frontend.Environment: "ENV", frontend.Cache: "CACHE"}[e.Kind]
		return "$" + kind + "{" + pr.parts(e.Name) + "}:unknown"
	case *MacroArgument:
		return "argument(" + e.Name + ")"
	case *Tried:
		return string(e.Method) + "(" + pr.args(e.Args) + ")"
	case *Calculation:
		return pr.arithmetic(e.Tree, func(i int64) Expr { return e.Operands[i] })
	case *Unexpanded:
		return fmt.Sprintf("expand(%q)", e.Text)
	}
	return ""
}

func (pr printer) math(m *Math) string {
	target, suffix := pr.args(m.Args[1:2]), ":integer"
	if m.Variable != nil {
		target = pr.variable(m.Variable)
	}
	if m.Hexadecimal {
		suffix = ":string"
	}
	if !m.IsProved() {
		suffix += " [guarded]"
	}
	return "set " + target + " = " + pr.arithmetic(m.Tree, func(i int64) Expr { return concatenation(m.Operands[i]) }) + suffix
}

func (pr printer) arithmetic(node *Arithmetic, operand func(int64) Expr) string {
	switch {
	case node.Op == arith.Number:
		return strconv.FormatInt(node.N, 10)
	case node.Op == arith.Hole:
		return pr.expr(operand(node.N))
	case node.Left == nil:
		return fmt.Sprintf("(%s%s)", node.Op, pr.arithmetic(node.Right, operand))
	}
	return fmt.Sprintf("(%s %s %s)", pr.arithmetic(node.Left, operand), node.Op, pr.arithmetic(node.Right, operand))
}

func (pr printer) condition(c *Condition) string {
	switch {
	case c == nil:
		return ""
	case c.Test == nil:
		return "parse(" + pr.args(c.Args) + "):boolean"
	case !c.Guarded:
		return pr.test(c, c.Test) + ":boolean"
	}
	guard := "guarded"
	for _, id := range c.Needs {
		guard += " " + policy.ID(id).String()
	}
	return pr.test(c, c.Test) + ":boolean [" + guard + "]"
}

func (pr printer) test(c *Condition, t *Test) string {
	var operands []string
	for _, inner := range t.Tests {
		operands = append(operands, pr.test(c, inner))
	}
	for side, at := range [...]int{t.Left, t.Right} {
		switch {
		case len(t.Tests) > 0 || at == condition.None:
		case t.Variables[side] != nil:
			operands = append(operands, pr.variable(t.Variables[side]))
		default:
			operands = append(operands, pr.args(c.Args[at:at+1]))
		}
	}
	if t.Op == condition.Operand {
		return "truth(" + operands[0] + ")"
	}
	return t.Op.String() + "(" + strings.Join(operands, ", ") + ")"
}
