package arith

import (
	"math"
	"strings"
	"testing"

	"github.com/cm2go/cm2go/internal/limits"
)

func TestEvaluate(t *testing.T) {
	for text, want := range map[string]int64{
		"1 + 2 * 3": 7, "(1 + 2) * 3": 9, "1 - 2 - 3": -4, "-7 / 2": -3, "-7 % 3": -1, "- -+~0": -1,
		"1 | 2 ^ 3 & 4": 3, "1 << 2 + 1": 8, "-8 >> 1": -4, "1 << 65": 2, "010 + 0XfF": 265,
		"9223372036854775807 + 1": math.MinInt64,
	} {
		if got, stray, err := Evaluate(text); got != want || stray != "" || err != nil {
			t.Errorf("%q is %d, %q, %v; want %d", text, got, stray, err, want)
		}
	}
	if got, stray, err := Evaluate("$1 + x2"); got != 3 || stray != "$" || err != nil {
		t.Errorf("stray bytes give %d, %q, %v", got, stray, err)
	}
}

func TestErrors(t *testing.T) {
	for text, want := range map[string]string{
		"": "a number at the end", "1 2": `an operator before "2"`, "(1": `")"`, "1 < 2": "an operator",
		"1 / 0": "by zero", "1 % 0": "by zero", "(1 << 63) / -1": "64 bits",
		"9223372036854775808": "64 bits", "0x10000000000000000": "64 bits",
		strings.Repeat("(", limits.Nesting+1): "limit of 1000",
	} {
		if _, _, err := Evaluate(text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%.30q gives %v, want %q in it", text, err, want)
		}
	}
}

// run computes compiled steps with the same number in every hole.
func run(steps []Step, hole int64) (int64, error) {
	var stack []int64
	for _, step := range steps {
		var err error
		switch top := len(stack) - 1; {
		case step.Op == Number:
			stack = append(stack, step.N)
		case step.Op == Hole:
			stack = append(stack, hole)
		case step.Op.IsBinary():
			stack[top-1], err = step.Op.Apply(stack[top-1], stack[top])
			stack = stack[:top]
		default:
			stack[top], err = step.Op.Apply(0, stack[top])
		}
		if err != nil {
			return 0, err
		}
	}
	return stack[0], nil
}

// FuzzCompile checks what compiled math rests on: an operand in a hole gives what its text would.
func FuzzCompile(f *testing.F) {
	f.Add("(\x01 + 0x1f) * ~\x01 % 7", "-12")
	f.Add("1 - \x01 << 2 >> \x01 | 3 ^ 4 & 5 / -\x01", " 0x3")
	f.Add("1 / \x01", "0")
	f.Fuzz(func(t *testing.T, text, operand string) {
		want, _, wantErr := Evaluate(strings.ReplaceAll(text, HoleByte, operand))
		steps, err := Compile(text)
		hole, isOperand := Operand(operand)
		if err != nil || !isOperand || len(text) > limits.Nesting/2 {
			return
		}
		if got, err := run(steps, hole); (err == nil) != (wantErr == nil) || err == nil && got != want {
			t.Fatalf("the steps give %d, %v, and the text gives %d, %v", got, err, want, wantErr)
		}
	})
}
