package golden

import (
	"errors"
	"flag"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"syscall"
	"testing"

	"github.com/cm2go/cm2go/internal/dialect"
	"github.com/cm2go/cm2go/internal/testbuild"
)

var recording = flag.Bool("record", false, "make TestRecord rewrite the results from real CMake")

const casesDir = "../../testdata/cases"

func TestMain(m *testing.M) {
	syscall.Umask(0o022)
	m.Run()
}

func TestRecord(t *testing.T) {
	cmakes := map[dialect.Version]string{dialect.V3_31: os.Getenv("CM2GO_CMAKE"), dialect.V4_3: os.Getenv("CM2GO_CMAKE4")}
	for version, cmake := range cmakes {
		const advice = "set CM2GO_CMAKE to the full path of CMake 3.31.1, and CM2GO_CMAKE4 to that of 4.3.1"
		if cmake == "" && !*recording {
			t.Skip("to check the results against real CMake, " + advice)
		}
		out, _ := exec.Command(cmake, "--version").Output()
		if !strings.HasPrefix(string(out), "cmake version "+version.Full()+"\n") {
			t.Fatalf("%q is not CMake %s: %s", cmake, version.Full(), advice)
		}
	}
	eachArea(t, func(t *testing.T, s stage, topics []*topic) {
		if *recording {
			t.Cleanup(func() {
				for _, topic := range topics {
					check(t, topic.save())
				}
			})
		}
		eachCase(t, topics, func(t *testing.T, c *testCase) {
			o, err := s.run(t.Context(), c, command{program: cmakes[c.version], args: scriptMode(s, c)})
			check(t, err)
			if *recording {
				c.want = record(c, o)
			} else {
				check(t, compare(c.want, record(c, o)))
			}
		})
	})
}

func TestEvaluated(t *testing.T) {
	cm2go := testbuild.Command(t, targetEnv()...)
	eachArea(t, func(t *testing.T, s stage, topics []*topic) {
		eachCase(t, topics, func(t *testing.T, c *testCase) {
			runAndVerify(t, s, c, cm2go, append([]string{versionFlag(c)}, scriptMode(s, c)...))
		})
	})
}

func TestCompiled(t *testing.T) {
	cm2go, cache := testbuild.Command(t), t.TempDir()
	eachArea(t, func(t *testing.T, s stage, topics []*topic) {
		// A program stands where its first script stood. An empty one above the
		// topics keeps the programs out of the folders that cases look into.
		first := filepath.Join(s.sources(), "(first).cmake")
		check(t, os.WriteFile(first, nil, 0o644))
		build := func(output string, cases ...*testCase) *outcome {
			args := append([]string{"build", "-o", output, first}, buildFlags(cases[0])...)
			for _, c := range cases {
				args = append(args, s.script(c))
			}
			child := exec.Command(cm2go, args...)
			child.Env = append(append(os.Environ(), "CM2GO_CACHE="+filepath.Join(cache, "cm2go")), targetEnv()...)
			out, _ := child.CombinedOutput()
			return &outcome{exit: child.ProcessState.ExitCode(), stderr: string(out)}
		}
		programs := map[*testCase]func() (string, error){}
		for _, batch := range batches(topics) {
			program := sync.OnceValues(func() (string, error) {
				exe := filepath.Join(s.sources(), batch[0].topic.name+"."+batch[0].name+".program")
				if o := build(exe, batch...); o.exit != 0 {
					return "", errors.New("the build failed:\n" + o.stderr)
				}
				return exe, nil
			})
			for _, c := range batch {
				programs[c] = program
			}
		}
		eachCase(t, topics, func(t *testing.T, c *testCase) {
			if _, rejected := c.rejectedAt(); rejected {
				check(t, verify(c, build(filepath.Join(t.TempDir(), "program"), c)))
				return
			}
			exe, err := programs[c]()
			check(t, err)
			runAndVerify(t, s, c, exe, slices.Concat([]string{c.name}, c.options, c.args))
		})
	})
}

// batches groups the cases into as few programs as their names and build flags allow.
func batches(topics []*topic) [][]*testCase {
	var all [][]*testCase
	for _, topic := range topics {
		for _, c := range topic.cases {
			if _, rejected := c.rejectedAt(); rejected {
				continue
			}
			i := slices.IndexFunc(all, func(batch []*testCase) bool {
				namesake := func(other *testCase) bool { return other.name == c.name }
				return slices.Equal(buildFlags(batch[0]), buildFlags(c)) && !slices.ContainsFunc(batch, namesake)
			})
			if i < 0 {
				i, all = len(all), append(all, nil)
			}
			all[i] = append(all[i], c)
		}
	}
	return all
}

func versionFlag(c *testCase) string { return "--cmake-version=" + c.version.String() }

func buildFlags(c *testCase) []string {
	for _, option := range c.options {
		if strings.HasPrefix(option, "--") && !strings.HasPrefix(option, "--log-") {
			return []string{versionFlag(c), "--debug"}
		}
	}
	return []string{versionFlag(c)}
}

// scriptMode returns CMake's arguments for a case.
func scriptMode(s stage, c *testCase) []string {
	return slices.Concat(c.options, []string{"-P", s.script(c)}, c.args)
}

// targetEnv selects the processor that the cases run on.
func targetEnv() []string {
	if arch := os.Getenv("CM2GO_TEST_GOARCH"); arch != "" {
		return []string{"GOARCH=" + arch}
	}
	return nil
}

func runAndVerify(t *testing.T, s stage, c *testCase, program string, args []string) {
	o, err := s.run(t.Context(), c, command{emulator: os.Getenv("CM2GO_TEST_EXEC"), program: program, args: args})
	check(t, err)
	check(t, verify(c, o))
}

// eachArea runs a subtest for each area, with its scripts laid out on a stage.
func eachArea(t *testing.T, test func(t *testing.T, s stage, topics []*topic)) {
	areas, err := os.ReadDir(casesDir)
	check(t, err)
	for _, area := range areas {
		t.Run(area.Name(), func(t *testing.T) {
			t.Parallel()
			topics, err := loadArea(filepath.Join(casesDir, area.Name()))
			check(t, err)
			dir, err := filepath.EvalSymlinks(t.TempDir())
			check(t, err)
			s := stage(dir)
			check(t, os.Mkdir(s.sources(), 0o755))
			for _, topic := range topics {
				check(t, topic.extract(s.sourceDir(topic)))
			}
			test(t, s, topics)
		})
	}
}

func eachCase(t *testing.T, topics []*topic, test func(t *testing.T, c *testCase)) {
	for _, topic := range topics {
		t.Run(topic.name, func(t *testing.T) {
			t.Parallel()
			for _, c := range topic.cases {
				t.Run(c.name, func(t *testing.T) {
					t.Parallel()
					if c.want == "" && !*recording {
						t.Fatal("no result is recorded: run TestRecord with -record, CM2GO_CMAKE and CM2GO_CMAKE4")
					}
					test(t, c)
				})
			}
		})
	}
}

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}
