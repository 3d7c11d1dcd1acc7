package ir

import (
	"slices"
	"strings"

	"github.com/cm2go/cm2go/internal/frontend"
	"github.com/cm2go/cm2go/internal/policy"
	"github.com/cm2go/cm2go/internal/runtime/condition"
	"github.com/cm2go/cm2go/internal/runtime/core"
	"github.com/cm2go/cm2go/internal/runtime/regex"
	"github.com/cm2go/cm2go/internal/runtime/value"
)

// longestCondition bounds the arguments of a condition that becomes Go.
const longestCondition = 200

// allNew is the policies under which conditions are parsed; guards see to the rest.
var allNew = func() (set policy.Set) {
	for id := range set {
		set[id] = policy.New
	}
	return set
}()

func (sc scope) condition(command *frontend.Command) *Condition {
	c := &Condition{Args: sc.arguments(command.Args)}
	if len(c.Args) <= longestCondition {
		c.Test = sc.test(c.Args)
	}
	if c.Test == nil {
		sc.explain(command.Line, "the condition is parsed at run time, because its shape depends on values or it is malformed")
	}
	return c
}

// test parses a condition as if each computed argument were one operand. It
// returns nil where that does not give a plain tree.
func (sc scope) test(args []Arg) *Test {
	keywords := make([]condition.Op, len(args))
	for i, arg := range args {
		if literal, ok := arg.Expr.(*Literal); ok && arg.Splits() {
			return nil
		} else if ok && arg.Unquoted {
			keywords[i] = condition.Keyword(literal.Text)
		}
	}
	results := make([]*Test, len(args))
	truth := func(at int32) *Test {
		if results[at] != nil {
			return results[at]
		}
		return sc.leaf(args, condition.Operand, int(at), condition.None)
	}
	var test *Test
	var matches []int32 // the places of MATCHES, in the order in which CMake gets to them
	for _, step := range condition.Plan(nil, keywords, &allNew) {
		switch {
		case step.Action == condition.Begin:
			continue
		case step.Action == condition.End && step.Right != condition.None:
			test = truth(step.Right)
		case step.Action != condition.Apply:
			return nil
		case step.Op == condition.Not:
			test = &Test{Op: step.Op, Tests: []*Test{truth(step.Right)}}
		case step.Op == condition.And || step.Op == condition.Or:
			test = &Test{Op: step.Op, Tests: []*Test{truth(step.Left), truth(step.Right)}}
		case results[step.Right] != nil || step.Left != condition.None && results[step.Left] != nil:
			return nil
		case step.Op == condition.Matches && isBadPattern(args[step.Right]):
			return nil
		default:
			test = sc.leaf(args, step.Op, int(step.Left), int(step.Right))
		}
		if step.Op == condition.Matches {
			matches = append(matches, step.Operator)
		}
		if at := step.Result(); at != condition.None {
			results[at] = test
		}
	}
	if len(matches) > 0 && slices.ContainsFunc(keywords, isConnective) && matchOrderShows(args, keywords, matches) {
		return nil
	}
	return test
}

// matchOrderShows reports whether going from left to right could set or read a
// CMAKE_MATCH variable at another moment than CMake's sweeps do.
func matchOrderShows(args []Arg, keywords []condition.Op, matches []int32) bool {
	for i, arg := range args {
		isFirstSubject := i == int(matches[0])-1
		mayBeName := arg.Unquoted || i > 0 && (keywords[i-1] == condition.Defined || keywords[i-1] == condition.InList)
		isPattern := i > 0 && keywords[i-1] == condition.Matches
		if mayBeName && !isPattern && !isFirstSubject && mayNameMatch(arg) {
			return true
		}
	}
	return !slices.IsSorted(matches)
}

func isConnective(op condition.Op) bool { return op == condition.And || op == condition.Or }

func isBadPattern(arg Arg) bool {
	pattern, ok := arg.Literal()
	if !ok {
		return false
	}
	_, err := regex.Compile(pattern)
	return err != nil
}

// mayNameMatch reports whether an argument could be the name of a CMAKE_MATCH variable.
func mayNameMatch(arg Arg) bool {
	const prefix = "CMAKE_MATCH_"
	if text, ok := arg.Literal(); ok {
		return strings.HasPrefix(text, prefix)
	}
	if concat, ok := arg.Expr.(*Concat); ok {
		if first, ok := concat.Parts[0].(*Literal); ok && !strings.HasPrefix(first.Text, prefix) && !strings.HasPrefix(prefix, first.Text) {
			return false
		}
	}
	return true
}

// leaf makes a test of arguments, and gives slots to those that name variables.
func (sc scope) leaf(args []Arg, op condition.Op, left, right int) *Test {
	t := &Test{Op: op, Left: left, Right: right}
	compares := op.IsBinary() && op != condition.IsNewerThan
	if left != condition.None && args[left].Unquoted && (compares || op == condition.Operand && !isConstant(args[left])) {
		t.Variables[0] = sc.named(args[left])
	}
	if op == condition.Defined || op == condition.InList || compares && op != condition.Matches && args[right].Unquoted {
		t.Variables[1] = sc.named(args[right])
	}
	return t
}

func isConstant(arg Arg) bool {
	text, ok := arg.Literal()
	_, constant := core.ConstantTruth(value.Text(text))
	return ok && constant
}

// chooseGuard works out what must be checked at run time for a condition's tree to hold.
func (l *lowerer) chooseGuard(c *Condition) {
	if c.Test == nil {
		return
	}
	quotesHold := l.static[policy.QuotedIsLiteral] == policy.New
	for i, arg := range c.Args {
		literal, isLiteral := arg.Expr.(*Literal)
		if isLiteral && arg.Unquoted {
			// An unset policy warns of its keyword even where that is only a name, as in if(TEST).
			if id, gated := condition.Keyword(literal.Text).Policy(); gated {
				l.need(c, id)
			}
		}
		if arg.Type() != Integer && (arg.Unquoted && !isLiteral || !arg.Unquoted && !quotesHold) {
			c.Suspects = append(c.Suspects, i)
		}
	}
	l.noteOperators(c, c.Test)
	// A watcher would notice reads that are skipped or out of order. And without
	// CMP0054 or CMP0012, CMake looks up even the 1 and 0 of its own results.
	isCompound := len(c.Test.Tests) > 0 || c.Args[0].Is("(")
	hasQuoted := slices.ContainsFunc(c.Args, func(arg Arg) bool { return !arg.Unquoted })
	c.Guarded = len(c.Suspects)+len(c.Needs)+len(c.Patterns) > 0 || hasQuoted && !quotesHold ||
		isCompound && (l.program.Mutable || !quotesHold) || l.program.Mutable && hasLoads(c.Args)
}

func hasLoads(args []Arg) bool {
	return slices.ContainsFunc(args, func(arg Arg) bool {
		_, isLiteral := arg.Expr.(*Literal)
		return !isLiteral
	})
}

func (l *lowerer) noteOperators(c *Condition, t *Test) {
	if t.Op == condition.Matches && !isLiteral(c.Args[t.Right]) {
		c.Patterns = append(c.Patterns, t.Right)
	}
	if t.Op == condition.Operand && t.Variables[0] == nil {
		// Alone, 1 and 0 have always been constants.
		if arg := c.Args[t.Left]; len(c.Args) > 1 || !arg.Is("1") && !arg.Is("0") {
			l.need(c, policy.IfConstants)
		}
	}
	for _, inner := range t.Tests {
		l.noteOperators(c, inner)
	}
}

// need records that a condition's tree holds only if a policy is NEW.
func (l *lowerer) need(c *Condition, id policy.ID) {
	if l.static[id] != policy.New && !slices.Contains(c.Needs, int(id)) {
		c.Needs = append(c.Needs, int(id))
	}
}
