package runtime_test

import (
	"os/exec"
	goruntime "runtime"
	"strings"
	"testing"

	cm "github.com/cm2go/cm2go/runtime"
)

// One careless assignment can make every argument list escape to the heap.
func TestCallsDoNotAllocate(t *testing.T) {
	for name, round := range map[string]func(*cm.State){
		"function": callIdentity,
		"attempt":  func(s *cm.State) { s.Try(commandIdentity, identity, tryIdentity) },
		"built-in": func(s *cm.State) { s.Call(commandUnset, s.Name(varResult)) },
	} {
		inScript(t, func(s *cm.State) {
			if got := testing.AllocsPerRun(100, func() { round(s) }); got != 0 {
				t.Errorf("%s: %v allocations for each call", name, got)
			}
		})
	}
}

// Some of these are within a few points of the inliner's budget, which differs between releases of Go.
func TestUsualReadsAreInlined(t *testing.T) {
	if !strings.HasPrefix(goruntime.Version(), "go1.26") {
		t.Skip("the budget is that of Go 1.26")
	}
	out, err := exec.Command("go", "build", "-gcflags=-m", ".").CombinedOutput()
	if err != nil {
		t.Fatalf("%v\n%s", err, out)
	}
	for _, method := range strings.Fields("Get Peek Number Int SetInt Operand OperandInt IsTrue Minus Argument Name Var") {
		if !strings.Contains(string(out), "can inline (*State)."+method+"\n") {
			t.Errorf("Go cannot inline State.%s", method)
		}
	}
}
