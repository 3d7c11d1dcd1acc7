package text

import (
	"math/rand/v2"
	"strconv"
	"strings"
	"testing"

	"github.com/cm2go/cm2go/internal/dialect"
	"github.com/cm2go/cm2go/internal/limits"
	"github.com/cm2go/cm2go/internal/runtime/core"
	"github.com/cm2go/cm2go/internal/runtime/host"
	"github.com/cm2go/cm2go/internal/runtime/paths"
	"github.com/cm2go/cm2go/internal/runtime/value"
)

// The golden cases compare each subcommand with CMake. These tests cover what
// they cannot: limits and cost.

func newState(tb testing.TB, output *strings.Builder) *core.State {
	h := &host.Host{
		Context: tb.Context(), Version: dialect.Default, Platform: paths.Linux,
		Dir: "/", Env: host.NewEnv(paths.Linux, nil), Stdout: output, Stderr: output,
	}
	return core.New(&core.Program{Version: h.Version, Families: []*core.Family{Family}}, h, h.Dir, "")
}

func arguments(texts ...string) []core.Value {
	args := make([]core.Value, len(texts))
	for i, text := range texts {
		args[i] = value.Text(text)
	}
	return args
}

func TestResultsAreBounded(t *testing.T) {
	long := strings.Repeat("a", 100_000)
	for _, command := range [][]string{
		{"REPEAT", "ab", "18446744073709551615", "out"},
		{"RANDOM", "LENGTH", "2000000000", "out"},
		{"REPLACE", "a", long, "out", long},
		append([]string{"JOIN", long, "out"}, strings.Split(long, "")...),
	} {
		var output strings.Builder
		s := newState(t, &output)
		s.Protect(func() { s.CallByName("string", arguments(command...)...) })
		if !strings.Contains(output.String(), strconv.Itoa(limits.ValueSize)) || s.Lookup("out").IsSet() {
			t.Errorf("string(%s) printed %q, want an error that names the limit", command[0], &output)
		}
	}
}

func TestLongInputIsNotCopied(t *testing.T) {
	long := "head " + strings.Repeat("tail ", 10_000)
	for _, command := range [][]string{
		{"STRIP", long, "out"},
		{"CONCAT", "out", long},
		{"JOIN", "-", "out", long},
		{"TOLOWER", long, "out"},
		{"FIND", long, "tail", "out"},
		{"REPLACE", "absent", "x", "out", long},
		{"REGEX", "MATCH", " (.*)$", "out", long},
		{"REGEX", "REPLACE", "^head (.*)$", `\1`, "out", long},
	} {
		var output strings.Builder
		s, args := newState(t, &output), arguments(command...)
		allocations := testing.AllocsPerRun(5, func() { s.CallByName("string", args...) })
		if allocations != 0 || !s.Lookup("out").IsSet() {
			t.Errorf("string(%s %.10s) allocates %v times; output %q", command[0], command[1], allocations, &output)
		}
	}
}

func TestReplaceAgainstLibrary(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	some := func(most int) (text string) {
		for range random.IntN(most + 1) {
			text += [...]string{"a", "a", "a", "b", "`", "\xe1"}[random.IntN(6)]
		}
		return text
	}
	s := newState(t, new(strings.Builder))
	for range 20_000 {
		from, to, text := some(1)+some(3)+"a", some(4), some(60)
		s.CallByName("string", arguments("REPLACE", from, to, "out", text)...)
		if got, want := s.Lookup("out"), strings.ReplaceAll(text, from, to); !got.Is(want) {
			t.Fatalf("replacing %q by %q in %q gives %q, want %q", from, to, text, got, want)
		}
	}
}

func BenchmarkString(b *testing.B) {
	const line = `CONFIG_FEATURE_12="value number 12"  `
	for name, command := range map[string][]string{
		"Strip":         {"STRIP", line, "out"},
		"ToLower":       {"TOLOWER", line, "out"},
		"Replace":       {"REPLACE", " ", "_", "out", line},
		"RegexMatch":    {"REGEX", "MATCH", "[0-9]+", "out", line},
		"RegexMatchAll": {"REGEX", "MATCHALL", "[a-z]+", "out", line},
		"RegexReplace":  {"REGEX", "REPLACE", `^CONFIG_([A-Z0-9_]+)="(.*)"`, `\1 \2`, "out", line},
	} {
		b.Run(name, func(b *testing.B) {
			s, args := newState(b, new(strings.Builder)), arguments(command...)
			id := s.CommandID("string")
			b.ReportAllocs()
			for b.Loop() {
				s.Call(id, args)
			}
		})
	}
}
