package eval

import (
	"github.com/cm2go/cm2go/internal/frontend"
	"github.com/cm2go/cm2go/internal/runtime/core"
	"github.com/cm2go/cm2go/internal/runtime/value"
)

// expression is a constant, or what works a value out.
type expression struct {
	constant core.Value
	compute  func(*core.State) core.Value
}

type arguments []expression

// push evaluates a command's arguments onto the stack, without splitting them.
func (args arguments) push(s *core.State) []core.Value {
	held := args.hold(s)
	s.StopIfMalformed()
	return held
}

func (args arguments) hold(s *core.State) []core.Value {
	for i := range args {
		if arg := &args[i]; arg.compute == nil {
			s.Hold(arg.constant)
		} else {
			s.Hold(arg.compute(s))
		}
	}
	return s.Held(len(args))
}

func (args arguments) collect(s *core.State) []core.Value {
	held := args.push(s)
	defer s.Pop(held)
	return append([]core.Value(nil), held...)
}

// combine makes an expression of others.
func (args arguments) combine(with func(*core.State, []core.Value) core.Value) expression {
	return expression{compute: func(s *core.State) core.Value {
		held := args.hold(s)
		result := with(s, held)
		s.Pop(held)
		return result
	}}
}

func (c compiler) arguments(args []frontend.Argument) arguments {
	compiled := make(arguments, len(args))
	for i, arg := range args {
		compiled[i] = c.argument(arg)
	}
	return compiled
}

func (c compiler) argument(arg frontend.Argument) expression {
	e := c.text(arg)
	compute := e.compute
	switch {
	case compute == nil:
		e.constant = c.literal(e.constant.String(), arg.Delimiter)
	case arg.Delimiter == frontend.Unquoted:
		e.compute = func(s *core.State) core.Value { return compute(s).Unquoted() }
	}
	return e
}

// literal gives a constant the cheapest form that it has. A word becomes a
// symbol only if it is a variable already, so that data does not fill the table.
func (c compiler) literal(text string, delimiter frontend.Delimiter) core.Value {
	x := value.Literal(text)
	if x.IsBare() && !x.IsInt() {
		if v, ok := c.s.Find(text); ok {
			x = c.s.Name(v)
		}
	}
	if delimiter == frontend.Unquoted {
		return x.Unquoted()
	}
	return x.Quoted()
}

func (c compiler) text(arg frontend.Argument) expression {
	if arg.IsPlain() {
		return expression{constant: value.Text(arg.Text)}
	}
	if c.macro != nil {
		if count, _ := c.macro.Mentions(arg); count > 0 {
			parts, _ := c.macro.Parts(arg)
			return c.concatenation(parts, arg.Line)
		}
	}
	parts, err := arg.Parts()
	general := func(s *core.State) core.Value { return s.ExpandAndGoOn(arg.Text, arg.Line) }
	if err != nil {
		return expression{compute: general}
	}
	simple := c.concatenation(parts, arg.Line)
	if arg.Portable() {
		return simple
	}
	return expression{compute: func(s *core.State) core.Value {
		switch {
		case !s.ExpandsSimply():
			return general(s)
		case simple.compute == nil:
			return simple.constant
		}
		return simple.compute(s)
	}}
}

func (c compiler) parts(parts []frontend.Part, line int) arguments {
	compiled := make(arguments, len(parts))
	for i, part := range parts {
		compiled[i] = c.part(part, line)
	}
	return compiled
}

func (c compiler) concatenation(parts []frontend.Part, line int) expression {
	if len(parts) == 1 {
		return c.part(parts[0], line)
	}
	return c.parts(parts, line).combine((*core.State).Concat)
}

func (c compiler) part(part frontend.Part, line int) expression {
	switch name, isConstant := part.ConstantName(); {
	case part.Kind == frontend.Literal:
		return expression{constant: value.Literal(part.Text)}
	case part.Kind == frontend.Pasted:
		parameters := len(c.macro.Parameters)
		return expression{compute: func(s *core.State) core.Value { return s.Pasted(part.Turn, parameters) }}
	case part.Kind == frontend.Variable && isConstant && name == frontend.LineVariable:
		return expression{compute: func(*core.State) core.Value { return value.Int(int64(line + part.Lines)) }}
	case part.Kind == frontend.Variable && isConstant:
		v := c.s.Var(name)
		return expression{compute: func(s *core.State) core.Value { return s.Get(v) }}
	}
	return c.parts(part.Name, line).combine(func(s *core.State, name []core.Value) core.Value {
		switch part.Kind {
		case frontend.Environment:
			return s.Env(value.Concat(name...).String())
		case frontend.Cache:
			return s.CacheValue(value.Concat(name...).String())
		case frontend.PastedVariable:
			return s.PastedReference(part.Turn, name)
		}
		return s.Reference(name)
	})
}
