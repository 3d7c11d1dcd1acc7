package condition

import (
	"github.com/cm2go/cm2go/internal/limits"
	"github.com/cm2go/cm2go/internal/policy"
)

// Action is what a Step does.
type Action uint8

// Steps name arguments by their positions. A result takes the place of the
// step's first argument, where later steps find it.
const (
	// Begin starts the whole condition, or the parenthesis at Operator.
	Begin Action = iota
	// Apply computes Op of Right, and of Left if it takes two.
	Apply
	// Dangling makes false of a MATCHES that has nothing before it.
	Dangling
	// Disabled passes over a keyword whose policy is not NEW.
	Disabled
	// End finishes what Begin started, with the truth of Right. Right is None
	// if there were no arguments.
	End
	// Unknown finishes it with an error: Right is an argument that was left over.
	Unknown
	// Unbalanced finishes it with an error: Right has no closing parenthesis.
	Unbalanced
	// TooDeep finishes it with an error: parentheses nest past the limit.
	TooDeep
)

// None is the position of no argument.
const None = -1

// Step is one thing to do.
type Step struct {
	Action Action
	Op     Op
	// Operator is the position of the keyword. It is None when the step begins
	// or finishes the whole condition.
	Operator, Left, Right int32
}

// Result returns the position that receives the step's result.
func (s Step) Result() int32 {
	if s.Left != None {
		return s.Left
	}
	return s.Operator
}

// Finishes reports whether the step closes a Begin.
func (s Step) Finishes() bool { return s.Action >= End }

type argument struct {
	op       Op
	position int32
}

// Plan appends the steps for arguments that are the given keywords.
func Plan(steps []Step, keywords []Op, policies *policy.Set) []Step {
	var few [16]argument
	args := few[:0]
	for i, op := range keywords {
		args = append(args, argument{op, int32(i)})
	}
	return planGroup(steps, args, None, policies, 0)
}

func planGroup(steps []Step, args []argument, opening int32, policies *policy.Set, depth int) []Step {
	steps = append(steps, Step{Begin, Open, opening, None, None})
	finish := func(action Action, at int32) Step { return Step{action, Close, opening, None, at} }
	switch {
	case len(args) == 0:
		return append(steps, finish(End, None))
	case depth > limits.Nesting:
		return append(steps, finish(TooDeep, args[0].position))
	}
	kept := args[:0]
	var present uint64
	for i := 0; i < len(args); i++ {
		arg := args[i]
		if arg.op == Open {
			closing := matchingClose(args, i)
			if closing == None {
				return append(steps, finish(Unbalanced, arg.position))
			}
			steps = planGroup(steps, args[i+1:closing], arg.position, policies, depth+1)
			arg.op, i = Operand, closing
		}
		kept, present = append(kept, arg), present|1<<arg.op
	}
	for _, level := range levels {
		// CMake repeats a sweep until it changes nothing.
		for before := 0; present&level.mask() != 0 && len(kept) != before; {
			before = len(kept)
			steps, kept = level.sweep(steps, kept, policies)
		}
	}
	if len(kept) > 1 {
		return append(steps, finish(Unknown, kept[1].position))
	}
	return append(steps, finish(End, kept[0].position))
}

func matchingClose(args []argument, opening int) int {
	depth := 0
	for i := opening; i < len(args); i++ {
		switch args[i].op {
		case Open:
			depth++
		case Close:
			if depth--; depth == 0 {
				return i
			}
		}
	}
	return None
}

// level is the range of operators that one kind of sweep handles.
type level struct {
	first, last Op
	infix       bool
}

var levels = [...]level{{Exists, Test, false}, {Matches, PathEqual, true}, {Not, Not, false}, {And, Or, true}}

func (l level) mask() uint64   { return 1<<(l.last+1) - 1<<l.first }
func (l level) has(op Op) bool { return l.first <= op && op <= l.last }

// sweep goes once from left to right. It moves on after each result, so in
// "a AND b OR c AND d" both ANDs come before the OR.
func (l level) sweep(steps []Step, args []argument, policies *policy.Set) ([]Step, []argument) {
	kept := args[:0]
	for i := 0; i < len(args); i++ {
		arg, following := args[i], len(args)-i-1
		step, operands := Step{Action: Apply, Left: None, Right: None}, 0
		switch {
		case l.first == Matches && arg.op == Matches && following >= 1:
			step.Action, step.Op, step.Operator, operands = Dangling, Matches, arg.position, 1
		case l.infix && following >= 2 && l.has(args[i+1].op):
			step.Op, step.Operator, step.Left, operands = args[i+1].op, args[i+1].position, arg.position, 2
		case !l.infix && l.has(arg.op):
			step.Op, step.Operator, operands = arg.op, arg.position, min(following, 1)
		}
		if id, gated := step.Op.Policy(); gated && policies[id] != policy.New {
			step.Action = Disabled
			steps = append(steps, step)
		} else if operands > 0 {
			i += operands
			step.Right = args[i].position
			steps, arg.op = append(steps, step), Operand
		}
		kept = append(kept, arg)
	}
	return steps, kept
}
