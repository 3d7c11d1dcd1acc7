package codegen

import (
	"cmp"

	"github.com/dave/jennifer/jen"

	"github.com/cm2go/cm2go/internal/frontend"
	"github.com/cm2go/cm2go/internal/ir"
)

// body writes statements, up to the first after which none can run.
func (w *writer) body(body []ir.Stmt) []jen.Code {
	var codes []jen.Code
	for _, stmt := range body {
		head := stmt.Head()
		codes = append(codes, w.announce(head.Syntax)...)
		for _, code := range w.statement(stmt) {
			codes = append(codes, w.placed(head.Syntax, code))
		}
		if terminates(stmt) {
			break
		}
		if check := w.check(head.After); check != nil {
			codes = append(codes, w.placed(head.Syntax, check))
		}
	}
	return codes
}

// announce writes what goes before a command, and has its first call record its line.
func (w *writer) announce(command *frontend.Command) []jen.Code {
	if w.line = 0; command == nil {
		return nil
	}
	if w.program.Traceable {
		return []jen.Code{quote(command), w.placed(command, w.s("Step").Call(jen.Lit(command.Line)))}
	}
	w.line = command.Line
	return []jen.Code{quote(command)}
}

func (w *writer) placed(command *frontend.Command, code jen.Code) jen.Code {
	if command == nil {
		return code
	}
	return w.lineDirective(command.Line).Add(code)
}

func terminates(stmt ir.Stmt) bool {
	switch s := stmt.(type) {
	case *ir.Jump:
		return !s.Guarded || s.Syntax.Lower == "continue"
	case *ir.If:
		for _, branch := range s.Branches {
			if !anyTerminates(branch.Body) {
				return false
			}
		}
		return s.Branches[len(s.Branches)-1].Condition == nil
	}
	return false
}

func anyTerminates(body []ir.Stmt) bool {
	for _, stmt := range body {
		if terminates(stmt) {
			return true
		}
	}
	return false
}

func (w *writer) check(check ir.Check) jen.Code {
	w.line = 0
	switch check {
	case ir.NextRound:
		return jen.If(w.s("Leaving").Call()).Block(jen.Continue())
	case ir.Leave:
		return jen.If(w.s("Leaving").Call()).Block(jen.Return())
	case ir.Settle:
		return jen.If(w.s("Settle").Call()).Block(jen.Return())
	}
	return nil
}

func one(code jen.Code) []jen.Code { return []jen.Code{code} }

func (w *writer) statement(stmt ir.Stmt) []jen.Code {
	switch s := stmt.(type) {
	case *ir.Call:
		if s.Attempt != nil {
			return one(w.attempted(s))
		}
		return one(w.call("Call", s.Args, jen.Id(w.names.commands[s.Command])))
	case *ir.Expansion:
		return one(w.expansion(s))
	case *ir.Set:
		return one(w.set(s))
	case *ir.Math:
		return one(w.math(s))
	case *ir.Direct:
		return one(w.direct(s))
	case *ir.If:
		return one(w.branches(s, s.Branches))
	case *ir.While:
		return w.while(s)
	case *ir.Foreach:
		return w.foreach(s)
	case *ir.Block:
		return one(w.s("Block").Call(w.slice(s.Args), jen.Func().Params().Block(append(w.blockEnd(&s.Header, s.End), w.body(s.Body)...)...)))
	case *ir.Section:
		return one(w.section(s))
	case *ir.DefineFunction:
		return append(one(w.call("Function", s.Args, w.definedBody(s))), w.blockEnd(&s.Header, s.End)...)
	case *ir.DefineMacro:
		return append(one(w.call("Macro", s.Args, jen.Id(w.names.macros[s.Macro]))), w.blockEnd(&s.Header, s.End)...)
	case *ir.Eval:
		return one(w.eval(s))
	case *ir.Jump:
		return w.jump(s)
	}
	return w.step(stmt)
}

func (w *writer) section(s *ir.Section) jen.Code {
	if s.Encloses != 0 {
		block := jen.Func().Params(jen.Id("s").Op("*").Add(w.cm("State"))).Block(w.body(s.Body)...)
		return w.lineDirective(s.Encloses).Add(w.s("Enclose").Call(jen.Lit(s.Encloses), block))
	}
	return w.s("Section").Call(w.generator.function(w.names.unique(w.function+"_part"), w.file, s.Body))
}

func (w *writer) eval(s *ir.Eval) jen.Code {
	outer := w.evalLine
	w.evalLine = cmp.Or(outer, s.Syntax.Line)
	code := w.code(w.names.unique(w.function+"_eval"), w.file, s.Code)
	w.evalLine = outer
	return w.call("Eval", s.Args, code)
}

func firstWord(command *frontend.Command) string {
	if len(command.Args) == 0 {
		return ""
	}
	return command.Args[0].Text
}

func (w *writer) expansion(s *ir.Expansion) jen.Code {
	call := w.s("Expanded")
	args := w.slice(s.Args)
	inner := &writer{generator: w.generator, file: s.Macro.File, function: w.function}
	return call.Call(jen.Id(w.names.commands[s.Command]), jen.Id(w.names.macros[s.Macro]), args, jen.Func().Params().Block(inner.body(s.Body)...))
}

func (w *writer) set(s *ir.Set) jen.Code {
	switch {
	case s.Variable == nil && s.Parent:
		return w.call("SetParentOf", s.Args)
	case s.Variable == nil:
		return w.call("SetComputed", s.Args)
	case s.Parent:
		return w.call("SetParent", s.Args, w.variable(s.Variable))
	case len(s.Args) == 1:
		return w.call("Set", s.Args, w.variable(s.Variable))
	}
	return w.call("SetList", s.Args, w.variable(s.Variable))
}

func (w *writer) direct(s *ir.Direct) jen.Code {
	call, args := w.s(s.Operation.String()), w.args(packLiterals(s.Args))
	if s.Result != nil {
		return call.Call(append(args, w.variable(s.Result))...)
	}
	return call.Call(append(args[:1:1], w.variadic(args[1:])...)...)
}

// blockEnd writes the check of the command that closes a block, if it needs one.
func (w *writer) blockEnd(opening *ir.Header, end *ir.BlockEnd) []jen.Code {
	if end == nil {
		return nil
	}
	from, to := jen.Lit(opening.Syntax.Line), jen.Lit(end.Line)
	if end.Args == nil {
		return one(w.s("Unmatched").Call(from, to, jen.True()))
	}
	return one(w.s("MatchEnd").Call(from, to, jen.Func().Params().Index().Add(w.cm("Value")).Block(jen.Return(w.slice(end.Args)))))
}

// branches writes the first of the remaining branches of an if, with the rest as its else.
func (w *writer) branches(s *ir.If, branches []*ir.Branch) *jen.Statement {
	temps, test := w.condition(branches[0].Condition, "If")
	if s.End != nil && branches[0] == s.Branches[0] {
		test = jen.Id("s").Dot("Unmatched").Call(jen.Lit(s.Syntax.Line), jen.Lit(s.End.Line), test)
	}
	var opening []jen.Code
	if branches[0] != s.Branches[0] && !w.program.Traceable {
		opening = one(quote(branches[0].Syntax))
	}
	code := jen.If(temps.before(test)...).Block(append(opening, w.body(branches[0].Body)...)...)
	if len(branches) == 1 {
		return code
	}
	next := branches[1]
	announcement := w.announce(next.Syntax)
	switch {
	case next.Condition == nil && w.program.Traceable:
		return code.Else().Block(append(announcement, w.body(next.Body)...)...)
	case next.Condition == nil:
		return code.Else().Block(w.body(next.Body)...)
	case w.program.Traceable:
		return code.Else().Block(append(announcement, w.placed(next.Syntax, w.branches(s, branches[1:])))...)
	}
	return code.Else().Add(w.branches(s, branches[1:]))
}

func (w *writer) while(s *ir.While) []jen.Code {
	w.line = 0
	warning := w.blockEnd(&s.Header, s.End)
	w.line = s.Syntax.Line
	temps, test := w.condition(s.Condition, "Holds")
	w.line = 0
	exit := jen.If(temps.before(jen.Op("!").Parens(test))...).Block(w.s("Break").Call(), jen.Break())
	round := one(w.placed(s.Syntax, exit))
	if w.program.Traceable {
		round = append(one(w.placed(s.Syntax, w.s("StepRound").Call(jen.Lit(s.Syntax.Line)))), round...)
	}
	return append(warning, jen.For(w.s("While").Call(), w.s("Next").Call(), jen.Empty()).Block(append(round, w.body(s.Body)...)...))
}

func (w *writer) foreach(s *ir.Foreach) []jen.Code {
	start := w.call("Foreach", s.Args)
	if end := w.blockEnd(&s.Header, s.End); end != nil {
		return []jen.Code{start, end[0], jen.For(w.s("Next").Call()).Block(w.body(s.Body)...)}
	}
	return one(jen.For(start, w.s("Next").Call(), jen.Empty()).Block(w.body(s.Body)...))
}

func (w *writer) jump(s *ir.Jump) []jen.Code {
	var call jen.Code
	leave := jen.Return()
	switch s.Syntax.Lower {
	case "continue":
		return one(jen.Continue())
	case "break":
		call, leave = jen.Id("s").Dot("Break").Call(), jen.Break()
	default:
		if !s.Recorded && !s.Guarded {
			return one(leave)
		}
		call = w.returnCall(s)
	}
	if s.Guarded {
		return one(jen.If(call).Block(leave))
	}
	return []jen.Code{call, leave}
}

func (w *writer) returnCall(s *ir.Jump) jen.Code {
	if s.Propagated == nil {
		return w.call("Return", s.Args)
	}
	var variables []jen.Code
	for _, v := range s.Propagated {
		variables = append(variables, w.variable(v))
	}
	return w.s("Propagate").Call(variables...)
}
