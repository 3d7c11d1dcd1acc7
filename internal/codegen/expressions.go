package codegen

import (
	"strconv"

	"github.com/dave/jennifer/jen"

	"github.com/cm2go/cm2go/internal/frontend"
	"github.com/cm2go/cm2go/internal/ir"
	"github.com/cm2go/cm2go/internal/runtime/value"
)

// writer writes the statements of one Go function.
type writer struct {
	*generator
	file     *ir.File
	function string
	// line is that of a command which has not yet told the State of it, or 0.
	line int
	// locals names the Go variables of an attempt, and is nil in any other function.
	locals map[*ir.Variable]string
}

// s starts a call of a method of the State. The first of a command records its
// line, which is why the caller must write code in the order in which it runs.
func (w *writer) s(method string) *jen.Statement {
	receiver := jen.Id("s")
	if w.line != 0 && !w.isAttempt() {
		receiver.Dot("At").Call(jen.Lit(w.line))
		w.line = 0
	}
	return receiver.Dot(method)
}

func (w *writer) variable(v *ir.Variable) jen.Code { return jen.Id(w.names.variables[v]) }

// load reads a variable, with a method of the State unless it is local.
func (w *writer) load(method string, v *ir.Variable) jen.Code {
	if v.Local {
		return jen.Id(w.locals[v])
	}
	return w.s(method).Call(w.variable(v))
}

func integer(n int64) *jen.Statement { return jen.Id(strconv.FormatInt(n, 10)) }

// text writes a quoted literal.
func (w *writer) text(text string) jen.Code {
	if n, ok := value.Text(text).Integer(); ok {
		return w.cm("Int").Call(integer(n))
	}
	return w.cm("Text").Call(jen.Lit(text))
}

// expr writes a value that is unmarked, and so counts as quoted.
func (w *writer) expr(e ir.Expr) jen.Code {
	switch e := e.(type) {
	case *ir.Literal:
		return w.text(e.Text)
	case *ir.Load:
		return w.load("Get", e.Variable)
	case *ir.Tried:
		return w.tried(e)
	case *ir.Calculation:
		return w.calculation(e)
	case *ir.Concat:
		if e.Names {
			return w.s("Named").Call(w.exprs(e.Parts)...)
		}
		return w.s("Concat").Call(w.exprs(e.Parts)...)
	case *ir.Lookup:
		return w.lookup(e)
	case *ir.MacroArgument:
		return w.macroArgument(e)
	case *ir.Unexpanded:
		if e.Followed {
			return w.s("ExpandAndGoOn").Call(jen.Lit(e.Text), jen.Lit(e.Line))
		}
		return w.s("Expand").Call(jen.Lit(e.Text), jen.Lit(e.Line))
	}
	panic("codegen: unknown kind of expression")
}

func (w *writer) exprs(parts []ir.Expr) []jen.Code {
	codes := make([]jen.Code, len(parts))
	for i, part := range parts {
		if literal, ok := part.(*ir.Literal); ok {
			codes[i] = w.word(literal)
		} else {
			codes[i] = w.expr(part)
		}
	}
	return w.variadic(codes)
}

func (w *writer) lookup(e *ir.Lookup) jen.Code {
	switch e.Kind {
	case frontend.Environment:
		return w.s("Env").Call(w.exprs(e.Name)...)
	case frontend.Cache:
		return w.s("Cache").Call(w.exprs(e.Name)...)
	case frontend.PastedVariable:
		return w.s("LookupPasted").Call(append([]jen.Code{jen.Lit(e.Turn)}, w.exprs(e.Name)...)...)
	}
	return w.s("Lookup").Call(w.exprs(e.Name)...)
}

func (w *writer) macroArgument(e *ir.MacroArgument) jen.Code {
	switch e.Turn - e.Parameters {
	case frontend.TurnARGC:
		return w.s("ArgumentCount").Call()
	case frontend.TurnARGN:
		return w.s("Arguments").Call(jen.Lit(e.Parameters))
	case frontend.TurnARGV:
		return w.s("Arguments").Call(jen.Lit(0))
	}
	return w.s("Argument").Call(jen.Lit(frontend.PastedArgument(e.Turn, e.Parameters)))
}

// arg writes an argument of a command that does not ask how it was quoted.
func (w *writer) arg(arg ir.Arg) jen.Code {
	literal, isLiteral := arg.Expr.(*ir.Literal)
	switch {
	case arg.Splits():
		return w.cm("Split").Call(w.expr(arg.Expr))
	case !isLiteral:
		return w.expr(arg.Expr)
	case literal.Names != nil:
		return w.s("Name").Call(w.variable(literal.Names))
	}
	return w.word(literal)
}

// word writes a literal, quoted or not, with all that is known of its bytes.
func (w *writer) word(literal *ir.Literal) jen.Code {
	switch x := value.Literal(literal.Text); {
	case x.IsInt():
	case x.IsBare():
		return w.cm("Bare").Call(jen.Lit(literal.Text))
	case x.IsKnownElement():
		return w.cm("Word").Call(jen.Lit(literal.Text))
	}
	return w.text(literal.Text)
}

// argumentsPerLine is the count of arguments past which each gets a line.
const argumentsPerLine = 8

func (w *writer) args(args []ir.Arg) []jen.Code {
	codes := make([]jen.Code, len(args))
	for i, arg := range args {
		if codes[i] = w.arg(arg); len(args) > argumentsPerLine && !w.program.Debug {
			codes[i] = jen.Line().Add(codes[i])
		}
	}
	return codes
}

// call writes a method of the State with some leading operands and then a command's arguments.
func (w *writer) call(method string, args []ir.Arg, leading ...jen.Code) *jen.Statement {
	return w.s(method).Call(append(leading, w.variadic(w.args(packLiterals(args)))...)...)
}

func (w *writer) slice(args []ir.Arg) jen.Code {
	if len(args) == 0 {
		return jen.Nil()
	}
	if args = packLiterals(args); len(args) > longestCall {
		return w.gather(w.args(args))
	}
	return jen.Index().Add(w.cm("Value")).Values(w.args(args)...)
}

// temporaries holds the values that a statement works out before it uses them.
type temporaries struct {
	names, values []jen.Code
}

func (t *temporaries) add(value jen.Code) string {
	name := temporary(len(t.names))
	t.names, t.values = append(t.names, jen.Id(name)), append(t.values, value)
	return name
}

// before returns the clauses of an if that declares the temporaries and tests a condition.
func (t *temporaries) before(condition jen.Code) []jen.Code {
	if len(t.names) == 0 {
		return []jen.Code{condition}
	}
	return []jen.Code{jen.List(t.names...).Op(":=").List(t.values...), condition}
}
