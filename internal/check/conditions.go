package check

import (
	"slices"
	"strconv"
	"strings"

	"github.com/cm2go/cm2go/internal/frontend"
	"github.com/cm2go/cm2go/internal/policy"
	"github.com/cm2go/cm2go/internal/runtime/condition"
	"github.com/cm2go/cm2go/internal/runtime/core"
	"github.com/cm2go/cm2go/internal/runtime/spelling"
	"github.com/cm2go/cm2go/internal/runtime/value"
)

// plan is what a condition does if each of its words is one argument.
type plan struct {
	steps []condition.Step
	// operands are the words that may be looked up as variables.
	operands []operand
}

// operand is a word of a condition, and the operator that takes it.
type operand struct {
	word
	// op is condition.Close for a word that stands alone.
	op   condition.Op
	left bool
}

func planOf(ws words, policies *policy.Set) plan {
	keywords := make([]condition.Op, len(ws))
	for i, w := range ws {
		if w.Delimiter == frontend.Unquoted || policies[policy.QuotedIsLiteral] != policy.New {
			keywords[i] = condition.Keyword(w.value)
		}
	}
	p := plan{steps: condition.Plan(nil, keywords, policies)}
	isResult := make([]bool, len(ws))
	for _, step := range p.steps {
		if step.Action == condition.Begin || step.Action == condition.Disabled {
			continue
		}
		if step.Action == condition.Apply || step.Action == condition.End {
			for _, at := range [...]int32{step.Left, step.Right} {
				if at != condition.None && !isResult[at] && looksUp(step.Op, at == step.Left) {
					p.operands = append(p.operands, operand{ws[at], step.Op, at == step.Left})
				}
			}
		}
		if at := step.Result(); at != condition.None {
			isResult[at] = true
		}
	}
	return p
}

// looksUp reports whether an operator takes an operand for a variable's name.
func looksUp(op condition.Op, left bool) bool {
	if op.IsUnary() {
		return op == condition.Defined
	}
	return op != condition.IsNewerThan && (op != condition.Matches || left)
}

// isName reports whether the operand must be a name: its value is never meant.
func (o operand) isName() bool {
	return o.op == condition.Defined || o.op == condition.InList && !o.left
}

// isTruth reports whether the operand is tested for being true.
func (o operand) isTruth() bool { return !o.op.IsUnary() && !o.op.IsBinary() }

func (c *checker) condition(call call) {
	p := planOf(call.words, &c.program.policies)
	var failure *condition.Step
	disabled := false
	for i, step := range p.steps {
		switch step.Action {
		case condition.Begin:
			failure = nil // CMake forgets a problem at each opening parenthesis
		case condition.Unknown, condition.Unbalanced:
			failure = &p.steps[i]
		case condition.Disabled:
			disabled = true
			id, _ := step.Op.Policy()
			c.needsPolicy(id, call.words[step.Operator].Pos, step.Op.String()+" is not an operator")
		case condition.Apply:
			if step.Op == condition.Matches {
				c.pattern(call.words[step.Right])
			}
		}
	}
	if failure != nil && !disabled {
		c.badCondition(call, *failure)
	}
	for _, operand := range p.operands {
		c.unquotedOperand(operand)
		c.oldOperand(operand)
	}
}

func (c *checker) badCondition(call call, step condition.Step) {
	ws, policies := call.words, &c.program.policies
	if !ws.fixed() || policies[policy.QuotedIsLiteral] != policy.New && slices.ContainsFunc(ws, func(w word) bool { return !w.known && w.Text[0] == '$' && misspelt(ws) < 0 }) {
		return // a value may be the operator that is missing
	}
	severity := errorIf(call.Lower != "while" || policies[policy.WhileErrors] == policy.New && !c.program.assumed)
	if step.Action == condition.Unbalanced {
		c.report(severity, badCondition, ws[step.Right].Pos, `this "(" has no ")"`)
	} else if at := misspelt(ws); at >= 0 {
		c.report(severity, badCondition, ws[at].Pos, "%s is not an operator", ws[at].value).didYouMean(closestOperator(ws[at].value))
	} else {
		c.report(severity, badCondition, ws[step.Right].Pos, "the condition cannot be read: %s is left over", ws[step.Right].Text)
	}
}

// misspelt returns the position of a word that was probably meant for an operator, or -1.
func misspelt(ws words) int {
	return slices.IndexFunc(ws, func(w word) bool {
		return w.Delimiter == frontend.Unquoted && condition.Keyword(w.value) == condition.Operand && closestOperator(w.value) != ""
	})
}

func closestOperator(text string) string {
	switch text {
	case "==", "=":
		return "STREQUAL or EQUAL"
	case "!=":
		return "NOT with STREQUAL or EQUAL"
	case "<":
		return "LESS"
	case ">":
		return "GREATER"
	case "<=":
		return "LESS_EQUAL"
	case ">=":
		return "GREATER_EQUAL"
	case "&&":
		return "AND"
	case "||":
		return "OR"
	case "!":
		return "NOT"
	}
	var names []string
	for op := condition.Exists; op <= condition.Or; op++ {
		names = append(names, op.String())
	}
	if closest := spelling.Closest(text, names); len(text) > 3 || strings.EqualFold(text, closest) {
		return closest
	}
	return ""
}

// unquotedOperand warns of a bare ${name}, unless the file shows that the
// variable holds a name, or always holds a number or a truth value.
func (c *checker) unquotedOperand(o operand) {
	name, ok := o.soleReference()
	if !ok || o.Delimiter != frontend.Unquoted || o.isName() || c.usage.has(name, holdsName) || c.usage.isPlain(name) {
		return
	}
	switch {
	case o.op.IsNumeric() || o.op.IsVersion():
		// A number is rarely the name of a variable, so only emptiness matters.
		if c.usage.mayBeEmpty(name) {
			c.report(Warning, unquotedCondition, o.Pos, "if %s is empty, %v is left without an operand", name, o.op).
				suggest(`write "${%s}"`, name)
		}
	case o.isTruth():
		if !c.usage.has(name, getsWord) && !c.usage.mayBeEmpty(name) {
			return // a computed value is often meant for a name, or a whole condition
		}
		c.report(Warning, unquotedCondition, o.Pos, "the value of %s is looked up again as a variable, or vanishes if it is empty", name).
			suggest("write %s without ${}", name)
	default:
		c.report(Warning, unquotedCondition, o.Pos, "the value of %s is looked up again as a variable, or vanishes if it is empty", name).
			suggest(`write "${%s}"`, name)
	}
}

// oldOperand warns of an operand that the oldest rules read in another way.
func (c *checker) oldOperand(o operand) {
	if !o.known || o.isName() {
		return
	}
	if o.Delimiter != frontend.Unquoted && o.value != "" && c.usage.has(o.value, getsPlain|getsText|parameter) {
		c.needsPolicy(policy.QuotedIsLiteral, o.Pos, strconv.Quote(o.value)+" stands for the variable of that name, in spite of its quotes")
	}
	if truth, isConstant := core.ConstantTruth(value.Text(o.value)); o.isTruth() && isConstant && truth && o.value != "1" {
		c.needsPolicy(policy.IfConstants, o.Pos, o.value+" is taken for the name of a variable")
	}
}
