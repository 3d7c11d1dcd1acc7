package codegen

import (
	"slices"
	"strings"

	"github.com/dave/jennifer/jen"

	"github.com/cm2go/cm2go/internal/ir"
	"github.com/cm2go/cm2go/internal/runtime/value"
)

// longestCall bounds the operands of one Go call. The Go compiler needs minutes
// and gigabytes for a function that makes many thousands.
const longestCall = 128

// variadic returns values as the last operands of a call: as they are, or if
// there are too many, as one slice that is spread.
func (w *writer) variadic(values []jen.Code) []jen.Code {
	if len(values) <= longestCall {
		return values
	}
	return one(w.gather(values).Op("..."))
}

// gather writes a slice of values, each piece of which a function of its own computes.
func (w *writer) gather(values []jen.Code) *jen.Statement {
	var pieces []jen.Code
	for piece := range slices.Chunk(values, longestCall) {
		name := w.names.unique(w.function + "_values")
		list := jen.Index().Add(w.cm("Value"))
		w.functions = append(w.functions, jen.Func().Id(name).Params(jen.Id("s").Op("*").Add(w.cm("State"))).Add(list).
			Block(jen.Return(jen.Add(list).Values(piece...))))
		pieces = append(pieces, jen.Id(name))
	}
	return jen.Id("s").Dot("Gather").Call(pieces...)
}

// packLiterals shortens a long command: each run of plain literals becomes one
// list, which is split again when the command runs. The ends stay as they are,
// since that is where commands look for names and keywords.
func packLiterals(args []ir.Arg) []ir.Arg {
	const kept = 8
	if len(args) <= longestCall {
		return args
	}
	packed, run := slices.Clone(args[:kept]), []string(nil)
	for i, arg := range args[kept:] {
		if text, ok := arg.Literal(); ok && text != "" && value.IsElement(text) && i < len(args)-2*kept {
			run = append(run, text)
			continue
		}
		if len(run) > 0 {
			packed, run = append(packed, ir.Arg{Expr: &ir.Literal{Text: strings.Join(run, ";")}, Unquoted: true}), nil
		}
		packed = append(packed, arg)
	}
	return packed
}
