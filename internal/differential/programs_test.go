package differential

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
	"time"

	"github.com/cm2go/cm2go/internal/golden"
	"github.com/cm2go/cm2go/internal/testbuild"
)

var (
	programs = flag.Int("programs", 150, "random programs, shared among the flavours")
	keep     = flag.String("keep", "", "folder in which to keep the programs that differ")
	compiled = flag.Bool("compiled", true, "compare compiled programs too, which takes most of the time")
	small    = flag.Int("small", 30, "percentage of programs that consist of small functions")
	version  = flag.String("cmake-version", "3.31", "dialect of the random programs")
)

const programsPerBuild = 200

// TestPrograms runs random programs compiled and evaluated, and under real CMake
// if the environment names one.
func TestPrograms(t *testing.T) {
	cm2go := testbuild.Command(t)
	cmake := os.Getenv(map[string]string{"3.31": "CM2GO_CMAKE", "4.3": "CM2GO_CMAKE4"}[*version])
	for i, f := range flavours {
		t.Run(f.name, func(t *testing.T) {
			t.Parallel()
			r, tally := random{rand.New(rand.NewPCG(*seed, uint64(i)))}, map[string]int{}
			for left := *programs / len(flavours); left > 0 && tally["differ"] < mostReported; left -= programsPerBuild {
				b := batch{t: t, cm2go: cm2go, cmake: cmake, dir: t.TempDir(), tally: tally}
				for range min(left, programsPerBuild) {
					b.add(fmt.Sprintf("%s-%d-%d", f.name, *seed, left-len(b.stems)), (&grammar{random: r, flavour: f}).program())
				}
				b.compare()
			}
			if t.Log(tally); tally["succeed"] == 0 {
				t.Error("no program ran to its end")
			}
		})
	}
}

// batch is programs that share a build.
type batch struct {
	t                 *testing.T
	cm2go, cmake, dir string
	stems             []string
	tally             map[string]int
}

func (b *batch) script(stem string) string { return filepath.Join(b.dir, stem+".cmake") }

func (b *batch) add(stem, text string) {
	b.stems = append(b.stems, stem)
	if err := os.WriteFile(b.script(stem), []byte(text), 0o666); err != nil {
		b.t.Fatal(err)
	}
}

// patience ends a program whose lists have grown out of hand.
const patience = 5 * time.Second

func (b *batch) run(program string, args ...string) (golden.Run, bool) {
	ctx, cancel := context.WithTimeout(b.t.Context(), patience)
	defer cancel()
	var stdout, stderr strings.Builder
	cmd := exec.CommandContext(ctx, program, args...)
	cmd.Dir, cmd.Env, cmd.Stdout, cmd.Stderr = b.dir, []string{}, &stdout, &stderr
	if err := cmd.Run(); err != nil && !errors.As(err, new(*exec.ExitError)) && ctx.Err() == nil {
		b.t.Fatal(err)
	}
	status := cmd.ProcessState.ExitCode()
	out := stdout.String()
	if status != 0 {
		out = lastReads.ReplaceAllString(out, "")
	}
	return golden.Run{Exit: status, Stdout: out, Stderr: upToSyntaxError(stderr.String())}, status >= 0
}

// lastReads matches what watchers print for the arguments of a command that then
// fails, of which CMake may expand fewer or more.
var lastReads = regexp.MustCompile(`(-- (UNKNOWN_)?READ_ACCESS .*\n)+$`)

var syntaxError = regexp.MustCompile(`(?s)CMake Error [^\n]*\n  Syntax error(:| in cmake code).*?\n\n\n`)

// upToSyntaxError leaves out the further errors that a malformed argument causes in CMake.
func upToSyntaxError(stderr string) string {
	if at := syntaxError.FindStringIndex(stderr); at != nil {
		return stderr[:at[1]]
	}
	return stderr
}

func (b *batch) build(program, dialect string) {
	build := exec.Command(b.cm2go, "build", dialect, "-o", program)
	for _, stem := range b.stems {
		build.Args = append(build.Args, b.script(stem))
	}
	if out, err := build.CombinedOutput(); err != nil {
		b.t.Fatalf("%v\n%s", err, out[max(len(out)-3000, 0):])
	}
}

func (b *batch) compare() {
	program, dialect := filepath.Join(b.dir, "program"), "--cmake-version="+*version
	if *compiled {
		b.build(program, dialect)
		defer os.Remove(program)
	}
	for _, stem := range b.stems {
		reference, name := []string{b.cm2go, dialect, "-P", b.script(stem)}, "the evaluator"
		if b.cmake != "" {
			reference, name = []string{b.cmake, "-P", b.script(stem)}, "CMake"
		}
		want, finished := b.run(reference[0], reference[1:]...)
		if !finished {
			b.tally["crash or outlast the reference"]++
			continue
		}
		b.tally[map[bool]string{true: "succeed", false: "fail"}[want.Exit == 0]]++
		ways := map[string][]string{}
		if *compiled {
			ways["compiled"] = []string{program, stem}
		}
		if b.cmake != "" {
			ways["evaluated"] = []string{b.cm2go, dialect, "-P", b.script(stem)}
		}
		for how, command := range ways {
			got, _ := b.run(command[0], command[1:]...)
			if err := golden.Compare(want, got); err != nil {
				b.report(stem, fmt.Errorf("%s, %s, differs from %s: %w", stem, how, name, err))
			}
		}
	}
}

func (b *batch) report(stem string, err error) {
	b.tally["differ"]++
	text, _ := os.ReadFile(b.script(stem))
	if *keep == "" {
		b.t.Errorf("%v\n%s", err, text)
		return
	}
	b.t.Errorf("%.2000s", err)
	if err := os.WriteFile(filepath.Join(*keep, stem+".cmake"), text, 0o666); err != nil {
		b.t.Fatal(err)
	}
}
