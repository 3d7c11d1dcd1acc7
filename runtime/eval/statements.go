package eval

import (
	"github.com/cm2go/cm2go/internal/dialect"
	"github.com/cm2go/cm2go/internal/frontend"
	"github.com/cm2go/cm2go/internal/runtime/core"
)

type action = func(*core.State)

// compiler makes closures for one run, whose variables and commands they hold.
type compiler struct {
	s *core.State
	// macro is set in the body of a macro that reads its arguments.
	macro *frontend.MacroReader
}

// body compiles the statements of a file, function or macro.
func (c compiler) body(statements []*frontend.Statement) action { return c.sequence(statements, true) }

// sequence compiles each statement when it is first reached: most of a module never runs.
func (c compiler) sequence(statements []*frontend.Statement, isBody bool) action {
	actions := make([]action, len(statements))
	return func(s *core.State) {
		for i, run := range actions {
			if run == nil {
				run = c.statement(statements[i])
				actions[i] = run
			}
			if run(s); s.Leaving() && (!isBody || s.Settle()) {
				return
			}
		}
	}
}

func (c compiler) statement(statement *frontend.Statement) action {
	run := c.command(statement)
	if statement.End != nil && c.s.Has(dialect.TracedEnds) {
		return func(s *core.State) { s.Enclose(statement.Line, statement, run) }
	}
	return run
}

func (c compiler) command(statement *frontend.Statement) action {
	switch statement.Lower {
	case "if":
		return c.conditional(statement)
	case "while":
		return c.while(statement)
	case "foreach":
		return c.foreach(statement)
	case "block":
		return c.block(statement)
	case "function":
		body := compiler{s: c.s}.body(statement.Body)
		return c.definition(statement, func(s *core.State, args []core.Value) { s.DefineFunction(body, args) })
	case "macro":
		macro := c.macroOf(statement)
		return c.definition(statement, func(s *core.State, args []core.Value) { s.DefineMacro(macro, args) })
	}
	id, start := c.s.CommandID(statement.Lower), c.start(statement)
	return func(s *core.State) {
		args := start.run(s)
		s.Call(id, args)
		s.Pop(args)
	}
}

// start is the beginning of a command: it is announced, and its arguments are expanded.
type start struct {
	command *frontend.Statement
	args    arguments
}

func (c compiler) start(command *frontend.Statement) start {
	return start{command, c.arguments(command.Args)}
}

func (st start) announce(s *core.State) {
	if s.At(st.command.Line); s.Observer != nil {
		s.Observer.Command(s.Site(), st.command)
	}
}

// run returns the arguments, which the caller must pop.
func (st start) run(s *core.State) []core.Value {
	st.announce(s)
	return st.args.push(s)
}

// mismatch returns what warns of an endif(), endwhile() or endblock() with the wrong arguments.
func mismatch(statement *frontend.Statement) action {
	if statement.EndMismatches() {
		return func(s *core.State) { s.WarnUnmatched(statement.Line, statement.End.Line) }
	}
	return func(*core.State) {}
}

// matchEnd is mismatch for a block whose end repeats its first argument.
func (c compiler) matchEnd(statement *frontend.Statement) action {
	if len(statement.End.Args) == 0 {
		return func(*core.State) {}
	}
	args := c.arguments(statement.End.Args)
	return func(s *core.State) {
		s.MatchEnd(statement.Line, statement.End.Line, func() []core.Value { return args.collect(s) })
	}
}

func (c compiler) conditional(statement *frontend.Statement) action {
	type branch struct {
		start
		body action
	}
	branches := []branch{{c.start(statement), c.sequence(statement.Body, false)}}
	for _, clause := range statement.Clauses {
		branches = append(branches, branch{c.start(clause), c.sequence(clause.Body, false)})
	}
	warn := mismatch(statement)
	return func(s *core.State) {
		for i, b := range branches {
			taken := b.command.Lower == "else"
			if b.announce(s); !taken {
				args := b.args.push(s)
				taken = s.If(args)
				s.Pop(args)
			}
			if i == 0 {
				warn(s)
			}
			if taken {
				b.body(s)
				return
			}
		}
	}
}

func (c compiler) while(statement *frontend.Statement) action {
	start, body, warn := c.start(statement), c.sequence(statement.Body, false), mismatch(statement)
	return func(s *core.State) {
		if start.announce(s); len(statement.Args) == 0 {
			s.FailEmptyWhile()
		}
		warn(s)
		for s.While(); s.Next(); body(s) {
			if s.At(statement.Line); s.Observer != nil {
				s.Observer.Round(s.Site(), statement)
			}
			args := start.args.push(s)
			holds := s.WhileTrue(args)
			if s.Pop(args); !holds {
				s.EndLoop()
				return
			}
		}
	}
}

func (c compiler) foreach(statement *frontend.Statement) action {
	start, body, matchEnd := c.start(statement), c.sequence(statement.Body, false), c.matchEnd(statement)
	return func(s *core.State) {
		args := start.run(s)
		s.Foreach(args)
		for matchEnd(s); s.Next(); {
			body(s)
		}
		s.Pop(args)
	}
}

func (c compiler) block(statement *frontend.Statement) action {
	start, body, warn := c.start(statement), c.sequence(statement.Body, false), mismatch(statement)
	return func(s *core.State) {
		args := start.run(s)
		s.Block(func() { warn(s); body(s) }, args)
		s.Pop(args)
	}
}

func (c compiler) definition(statement *frontend.Statement, define func(*core.State, []core.Value)) action {
	start, matchEnd := c.start(statement), c.matchEnd(statement)
	return func(s *core.State) {
		args := start.run(s)
		define(s, args)
		s.Pop(args)
		matchEnd(s)
	}
}

func (c compiler) macroOf(statement *frontend.Statement) *core.Macro {
	macro := &core.Macro{Paste: func(s *core.State, call frontend.Substitution) { paste(s, statement.Body, call) }}
	if parameters, ok := statement.LiteralParameters(); ok {
		if reader := (&frontend.MacroReader{Parameters: parameters}); reader.CanRead(statement.Body) {
			macro.Body, macro.Parameters, macro.InNames = compiler{c.s, reader}.body(statement.Body), parameters, reader.InNames
		}
	}
	return macro
}
