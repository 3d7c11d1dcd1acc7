package core

import (
	"fmt"

	"github.com/cm2go/cm2go/internal/limits"
	"github.com/cm2go/cm2go/internal/policy"
	"github.com/cm2go/cm2go/internal/runtime/condition"
	"github.com/cm2go/cm2go/internal/runtime/value"
)

// conditionScratch is storage that one condition after another uses.
type conditionScratch struct {
	args     []Value // still marked as quoted or not
	keywords []condition.Op
	steps    []condition.Step
	// problem is what is wrong with the condition. CMake keeps only the latest,
	// and forgets it at each opening parenthesis.
	problem  string
	severity Severity
}

// If evaluates the arguments of if() or elseif().
func (s *State) If(args []Value) bool {
	if s.leaving != none {
		return false
	}
	result := s.evaluate(args)
	if c := &s.condition; c.problem != "" {
		s.reportCondition(c.severity, c.problem)
	}
	return result
}

// WhileTrue evaluates the arguments of while(). Before CMP0130 a problem just ends the loop.
func (s *State) WhileTrue(args []Value) bool {
	if s.leaving != none {
		return false
	}
	result := s.evaluate(args)
	if c := &s.condition; c.problem != "" && !result {
		switch s.policy[policy.WhileErrors] {
		case policy.New:
			s.reportCondition(c.severity, c.problem)
		case policy.Unset:
			s.reportCondition(AuthorWarning, PolicyWarning(policy.WhileErrors, "The loop ends here. "+c.problem))
		}
	}
	return result
}

func (s *State) reportCondition(severity Severity, problem string) {
	text := []byte(problem + "\nThe arguments were:\n ")
	for _, arg := range s.condition.args[:min(len(s.condition.args), 40)] {
		text = fmt.Appendf(text, " %.80q", arg.String())
	}
	if severity != Error {
		s.issueAt(severity, string(text), s.backtrace(true))
		return
	}
	s.report(Error, string(text), s.backtrace(true), true)
	s.Stop()
}

func (s *State) evaluate(args []Value) bool {
	c := &s.condition
	c.args, c.keywords, c.problem = c.args[:0], c.keywords[:0], ""
	for _, arg := range args {
		if arg.IsPlainArgument() {
			c.args = append(c.args, arg)
			continue
		}
		first := len(c.args)
		c.args = value.AppendArgument(c.args, arg)
		for i := first; i < len(c.args); i++ {
			c.args[i] = c.args[i].Unquoted()
		}
	}
	if len(c.args) > limits.ConditionLength {
		panic(limits.Exceeded{What: "the condition is longer", Limit: limits.ConditionLength, Unit: "arguments"})
	}
	for _, arg := range c.args {
		c.keywords = append(c.keywords, s.keyword(arg))
	}
	c.steps = condition.Plan(c.steps[:0], c.keywords, s.policy)
	operands := append(s.stack, c.args...)[len(s.stack):]
	s.stack = append(s.stack, operands...)
	result := s.follow(c.steps, operands)
	s.Pop(operands)
	return result
}

func (s *State) keyword(arg Value) condition.Op {
	if arg.IsInt() || arg.IsList() || !s.mayBeName(arg) {
		return condition.Operand
	}
	return condition.Keyword(arg.String())
}

// mayBeName reports whether an argument can stand for a keyword or a variable.
func (s *State) mayBeName(arg Value) bool {
	return arg.IsUnquoted() || s.policy[policy.QuotedIsLiteral] != policy.New
}

func (c *conditionScratch) fail(format string, details ...any) {
	c.problem, c.severity = fmt.Sprintf(format, details...), Error
}

// follow carries out a plan. Results replace operands, as quoted 1 or 0.
func (s *State) follow(steps []condition.Step, operands []Value) bool {
	c, result := &s.condition, false
	for i := 0; i < len(steps); i++ {
		step := steps[i]
		if step.Operator != condition.None && !operands[step.Operator].IsUnquoted() {
			s.noteQuoted(operands[step.Operator], "a keyword")
		}
		result = false
		switch step.Action {
		case condition.Begin:
			c.problem = ""
			continue
		case condition.Disabled:
			if id, _ := step.Op.Policy(); s.policy[id] == policy.Unset {
				s.WarnPolicy(id, step.Op.String()+" is not taken as an operator.")
			}
			continue
		case condition.Apply:
			var err error
			if result, err = s.apply(step, operands); err != nil {
				c.fail("The condition cannot be evaluated: %v.", err)
				i = endOfGroup(steps, i)
				step = steps[i]
			}
		case condition.End:
			result = step.Right != condition.None && s.truth(operands[step.Right], true)
		case condition.Unknown:
			c.fail("The condition has no operator for the argument %.80q.", c.args[step.Right].String())
		case condition.Unbalanced:
			if opening := operands[step.Right]; !opening.IsUnquoted() {
				s.noteQuoted(opening, "a keyword")
			}
			c.fail(`The condition has a "(" with no ")".`)
		case condition.TooDeep:
			s.Fail(fmt.Sprintf("Parentheses nest deeper than the limit of %d.", limits.Nesting))
		}
		if at := step.Result(); at != condition.None {
			operands[at] = value.Bit(result)
		}
	}
	return result
}

func endOfGroup(steps []condition.Step, i int) int {
	for !steps[i].Finishes() { // nested groups come before any other step of theirs
		i++
	}
	return i
}

func (s *State) apply(step condition.Step, operands []Value) (bool, error) {
	right := operands[step.Right]
	switch op := step.Op; {
	case op == condition.Not:
		return !s.truth(right, false), nil
	case op == condition.And, op == condition.Or:
		a, b := s.truth(operands[step.Left], false), s.truth(right, false)
		return a && b || op == condition.Or && (a || b), nil
	case op.IsUnary():
		return s.Test(op, right), nil
	case op == condition.Matches:
		return s.match(s.operand(operands[step.Left]), right)
	case op == condition.InList:
		return s.InList(s.operand(operands[step.Left]), right), nil
	case op == condition.IsNewerThan:
		return s.Compare(op, operands[step.Left], right), nil
	default:
		return s.Compare(op, s.operand(operands[step.Left]), s.operand(right)), nil
	}
}

// variableNamed returns the value of the variable that an argument names, if it may name one.
func (s *State) variableNamed(arg Value) Value {
	if !s.mayBeName(arg) {
		return Value{}
	}
	v, ok := s.findOf(arg)
	if !ok {
		return Value{}
	}
	x := s.look(v)
	if x.IsSet() && !arg.IsUnquoted() {
		s.noteQuoted(arg, "a variable")
	}
	return x
}

func (s *State) operand(arg Value) Value {
	if x := s.variableNamed(arg); x.IsSet() {
		return x
	}
	return arg.Quoted()
}

// noteQuoted warns, once for each command, that quotes did not make an argument literal.
func (s *State) noteQuoted(arg Value, takenFor string) {
	if s.policy[policy.QuotedIsLiteral] != policy.Unset {
		return
	}
	type warnedPlaces map[Place]bool
	warned, stack := Local[warnedPlaces](s), s.backtrace(true)
	if *warned == nil {
		*warned = warnedPlaces{}
	}
	if !(*warned)[stack[0]] {
		(*warned)[stack[0]] = true
		difference := fmt.Sprintf("The quoted argument %q is taken for %s.", arg.String(), takenFor)
		s.issueAt(AuthorWarning, PolicyWarning(policy.QuotedIsLiteral, difference), stack)
	}
}

// truth evaluates an argument that stands by itself, or alone if it is the only one.
func (s *State) truth(arg Value, alone bool) bool {
	status := s.policy[policy.IfConstants]
	if status == policy.Old {
		return s.oldTruth(arg, alone)
	}
	result, isConstant := ConstantTruth(arg)
	if !isConstant {
		result = !s.variableNamed(arg).IsOff()
	}
	if status == policy.Unset && s.oldTruth(arg, alone) != result {
		difference := fmt.Sprintf("%q is taken for a variable, not for a constant.", arg.String())
		s.condition.problem, s.condition.severity = PolicyWarning(policy.IfConstants, difference), AuthorWarning
		return !result
	}
	return result
}

// ConstantTruth returns the truth of a named constant or a number.
func ConstantTruth(arg Value) (truth, isConstant bool) {
	switch {
	case arg.IsInt():
		return arg.RawInt() != 0, true
	case arg.IsOn():
		return true, true
	case arg.IsOff():
		return false, true
	case arg.IsList():
		return false, false
	}
	number, used := value.ScanFloat(arg.String())
	return number != 0, used == arg.Len()
}

func (s *State) oldTruth(arg Value, alone bool) bool {
	if alone && (arg.Is("0") || arg.Is("1")) {
		return arg.Is("1")
	}
	x := s.variableNamed(arg)
	if !x.IsSet() && !alone && arg.Atoi() != 0 {
		x = arg
	}
	return !x.IsOff()
}
