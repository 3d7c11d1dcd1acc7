package differential

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/cm2go/cm2go/internal/testbuild"
)

var (
	inputs = flag.Int("inputs", 3000, "random inputs for each test and dialect")
	seed   = flag.Uint64("seed", 1, "seed of the random inputs")
)

const (
	inputsPerScript = 3000
	mostReported    = 10
	endOfResult     = "<end>\n"
)

// random makes the pieces of an input.
type random struct{ *rand.Rand }

func (r random) pick(choices ...string) string { return choices[r.IntN(len(choices))] }

// some joins up to most picks.
func (r random) some(most int, choices ...string) string {
	var out strings.Builder
	for range r.IntN(most + 1) {
		out.WriteString(r.pick(choices...))
	}
	return out.String()
}

// quote returns text as a quoted argument.
func quote(text string) string { return `"` + escaper.Replace(text) + `"` }

var escaper = strings.NewReplacer(`\`, `\\`, `"`, `\"`, "$", `\$`, "@", `\@`, "\r", `\r`, "\n", `\n`)

// compare checks the inputs that generate makes. Each is a few commands that
// cannot fail, and that leave their results in the variables out and extra.
func compare(t *testing.T, generate func(r random) string) {
	for _, dialect := range []struct{ version, variable string }{{"3.31", "CM2GO_CMAKE"}, {"4.3", "CM2GO_CMAKE4"}} {
		t.Run(dialect.version, func(t *testing.T) {
			cmake := os.Getenv(dialect.variable)
			if cmake == "" {
				t.Skip(dialect.variable + " does not name a CMake")
			}
			cm2go, dir := testbuild.Command(t), t.TempDir()
			r := random{rand.New(rand.NewPCG(*seed, 0))}
			for left := *inputs; left > 0 && !t.Failed(); left -= inputsPerScript {
				batch := make([]string, min(left, inputsPerScript))
				for i := range batch {
					batch[i] = generate(r)
				}
				writeScript(t, dir, batch)
				report(t, batch, run(t, dir, cm2go, "--cmake-version", dialect.version), run(t, dir, cmake))
			}
		})
	}
}

func writeScript(t *testing.T, dir string, batch []string) {
	t.Helper()
	var script strings.Builder
	script.WriteString("cmake_minimum_required(VERSION 3.31)\n")
	for _, input := range batch {
		// In hexadecimal too, since message() stops at a NUL.
		fmt.Fprintf(&script, "unset(out)\nunset(extra)\n%s\n", input)
		fmt.Fprintf(&script, `string(HEX "${out}" hex)`+"\n"+`message(STATUS "${hex} [${extra}] [${out}]")`+"\n")
		fmt.Fprintf(&script, "message(STATUS %s)\n", strings.TrimSpace(endOfResult))
	}
	if err := os.WriteFile(filepath.Join(dir, "script.cmake"), []byte(script.String()), 0o666); err != nil {
		t.Fatal(err)
	}
}

// run returns what the script prints for each input.
func run(t *testing.T, dir, program string, options ...string) []string {
	t.Helper()
	var stderr strings.Builder
	cmd := exec.Command(program, append(options, "-P", "script.cmake")...)
	cmd.Dir, cmd.Stderr = dir, &stderr
	out, err := cmd.Output()
	if err != nil {
		t.Fatalf("%s: %v\n%s", program, err, &stderr)
	}
	return strings.Split(string(out), endOfResult)
}

func report(t *testing.T, batch, got, want []string) {
	t.Helper()
	if len(got) != len(batch)+1 || len(want) != len(got) {
		t.Fatalf("%d inputs gave %d results, and %d in CMake", len(batch), len(got)-1, len(want)-1)
	}
	differences := 0
	for i, input := range batch {
		if got[i] != want[i] {
			if differences++; differences <= mostReported {
				t.Errorf("%s\n got %q\nwant %q", input, got[i], want[i])
			}
		}
	}
	if differences > mostReported {
		t.Errorf("%d of %d inputs differ", differences, len(batch))
	}
}
