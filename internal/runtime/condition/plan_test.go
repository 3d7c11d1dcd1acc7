package condition

import (
	"strings"
	"testing"

	"github.com/cm2go/cm2go/internal/limits"
	"github.com/cm2go/cm2go/internal/policy"
)

func policies(status policy.Status) *policy.Set {
	set := new(policy.Set)
	for id := range set {
		set[id] = status
	}
	return set
}

// fold follows the plan for some words, and spells the result with brackets.
func fold(text string, status policy.Status) string {
	words := strings.Fields(text)
	keywords := make([]Op, len(words))
	for i, word := range words {
		keywords[i] = Keyword(word)
	}
	at := func(position int32) string {
		if position == None {
			return ""
		}
		return words[position]
	}
	result := ""
	for _, step := range Plan(nil, keywords, policies(status)) {
		switch step.Action {
		case Begin, Disabled:
			continue
		case Apply:
			result = "[" + strings.TrimSpace(at(step.Left)+" "+step.Op.String()+" "+at(step.Right)) + "]"
		case Dangling:
			result = "false"
		case End:
			result = at(step.Right)
		default:
			return [...]string{Unknown: "unknown ", Unbalanced: "unbalanced ", TooDeep: "too deep "}[step.Action] + at(step.Right)
		}
		if step.Result() != None {
			words[step.Result()] = result
		}
	}
	return result
}

func TestPlan(t *testing.T) {
	for text, want := range map[string]string{
		"":                      "",
		"NOT":                   "NOT",
		"NOT a EQUAL b":         "[NOT [a EQUAL b]]",
		"DEFINED a EQUAL b":     "[[DEFINED a] EQUAL b]",
		"a OR b AND c":          "[[a OR b] AND c]",
		"a OR ( b AND c )":      "[a OR [b AND c]]",
		"a AND b OR c AND d":    "[[a AND b] OR [c AND d]]",
		"a IN_LIST b OR TEST c": "[[a IN_LIST b] OR [TEST c]]",
		"MATCHES a OR b":        "[false OR b]",
		"NOT NOT a":             "unknown a",
		"a b":                   "unknown b",
		"( ( a )":               "unbalanced (",
		strings.Repeat("( ", limits.Nesting+1) + "a" + strings.Repeat(" )", limits.Nesting+1): "too deep a",
	} {
		if got := fold(text, policy.New); got != want {
			t.Errorf("%.40q is %q, want %q", text, got, want)
		}
	}
	if got := fold("a IN_LIST b", policy.Old); got != "unknown IN_LIST" {
		t.Errorf("without its policy IN_LIST gives %q", got)
	}
}

func TestKeyword(t *testing.T) {
	for op := Open; op <= Or; op++ {
		if got := Keyword(op.String()); got != op {
			t.Errorf("%s is read as %q", op, got)
		}
		if got := Keyword(op.String() + "S"); got != Operand {
			t.Errorf("%sS is read as %s", op, got)
		}
	}
}

func TestHolds(t *testing.T) {
	for op := Less; op <= VersionEqual; op++ {
		for order, word := range map[int]string{-1: "LESS", 0: "EQUAL", 1: "GREATER"} {
			if got := op.Holds(order); got != strings.Contains(op.String(), word) {
				t.Errorf("%s of the order %d is %t", op, order, got)
			}
		}
	}
}

func FuzzPlan(f *testing.F) {
	f.Add([]byte{byte(Not), byte(Open), 0, byte(InList), 0, byte(Close), byte(And), byte(Matches), 0}, true)
	f.Add([]byte{byte(Test), 0, byte(Or), byte(Open)}, false)
	f.Fuzz(func(t *testing.T, data []byte, modern bool) {
		keywords := make([]Op, len(data))
		for i, b := range data {
			keywords[i] = Op(b) % (Or + 1)
		}
		set := policies(policy.Old)
		if modern {
			set = policies(policy.New)
		}
		steps, open, used := Plan(nil, keywords, set), 0, map[int32]bool{}
		for i, step := range steps {
			if step.Action == Begin {
				open++
			} else if step.Finishes() {
				open--
			}
			if (open == 0) != (i == len(steps)-1) || int(max(step.Operator, step.Left, step.Right)) >= len(keywords) {
				t.Fatalf("step %d of %v is out of place", i, steps)
			}
			if step.Action == Apply {
				if used[step.Left] || used[step.Right] {
					t.Fatalf("step %d of %v takes an operand that is gone", i, steps)
				}
				used[step.Right] = true
			}
		}
	})
}
