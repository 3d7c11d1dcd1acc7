package debug_test

import (
	"bytes"
	"compress/gzip"
	"encoding/json"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/cm2go/cm2go/internal/dialect"
	"github.com/cm2go/cm2go/internal/runtime/core"
	"github.com/cm2go/cm2go/internal/runtime/families"
	"github.com/cm2go/cm2go/internal/runtime/host"
	"github.com/cm2go/cm2go/internal/runtime/launch"
	"github.com/cm2go/cm2go/internal/runtime/paths"
)

// The golden cases cover the human format. These cover what holds times.

const script = `function(f)
  set(x "é\n"
        ${ARGV})
endfunction()
variable_watch(v f)
if(0)
elseif(1${v})
  F("" 1)
endif()
message(FATAL_ERROR "$ENV{CM2GO_CPU_PROFILE}stop")
`

// run runs the script, and returns the file "out" that it leaves and its standard error.
func run(t *testing.T, env []string, options ...string) (out []byte, stderr string) {
	t.Helper()
	dir := filepath.ToSlash(t.TempDir())
	if err := os.WriteFile(dir+"/s.cmake", []byte(script), 0o644); err != nil {
		t.Fatal(err)
	}
	var errors strings.Builder
	h := &host.Host{Context: t.Context(), Version: dialect.Default, Platform: paths.Native(), Dir: dir, Env: host.NewEnv(paths.Native(), env)}
	h.SetStreams(io.Discard, &errors)
	launcher := launch.Launcher{Program: &core.Program{Families: families.All()}}
	launcher.Adopt(h)
	status := h.Reenter(h, append(options, "-P", "s.cmake"))
	if h.Flush(); status != 1 {
		t.Fatalf("the run ended with status %d; want the script's error", status)
	}
	out, err := os.ReadFile(dir + "/out")
	if err != nil {
		t.Fatal(err)
	}
	return bytes.ReplaceAll(out, []byte(dir+"/"), nil), errors.String()
}

func TestJSONTrace(t *testing.T) {
	out, _ := run(t, nil, "--trace-format=json-v1", "--trace-redirect=out")
	var got []string
	for line := range strings.Lines(string(out)) {
		if !json.Valid([]byte(line)) {
			t.Errorf("not JSON: %s", line)
		}
		untimed, _, _ := strings.Cut(strings.TrimSpace(line), `,"time":`)
		got = append(got, untimed)
	}
	want := []string{
		`{"version":{"major":1,"minor":2}}`,
		`{"args":["f"],"cmd":"function","file":"s.cmake","frame":1,"global_frame":1,"line":1`,
		`{"args":["v","f"],"cmd":"variable_watch","file":"s.cmake","frame":1,"global_frame":1,"line":5`,
		`{"args":["0"],"cmd":"if","file":"s.cmake","frame":1,"global_frame":1,"line":6`,
		`{"args":["1${v}"],"cmd":"elseif","file":"s.cmake","frame":1,"global_frame":1,"line":7`,
		`{"args":["v","UNKNOWN_READ_ACCESS","","s.cmake",";s.cmake"],"cmd":"f","file":"s.cmake","frame":1,"global_frame":1,"line":9223372036854775807`,
		`{"args":["x","\u00e9\\n","${ARGV}"],"cmd":"set","file":"s.cmake","frame":2,"global_frame":2,"line":2,"line_end":3`,
		`{"args":["","1"],"cmd":"F","file":"s.cmake","frame":1,"global_frame":1,"line":8`,
		`{"args":["x","\u00e9\\n","${ARGV}"],"cmd":"set","file":"s.cmake","frame":2,"global_frame":2,"line":2,"line_end":3`,
		`{"args":["FATAL_ERROR","$ENV{CM2GO_CPU_PROFILE}stop"],"cmd":"message","file":"s.cmake","frame":1,"global_frame":1,"line":10`,
	}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Errorf("trace (-want +got):\n%s", diff)
	}
}

func TestProfileNestsAndEndsEveryCommand(t *testing.T) {
	out, _ := run(t, nil, "--profiling-format=google-trace", "--profiling-output=out")
	var events []struct {
		Ph, Name string
		Args     struct{ FunctionArgs, Location string }
	}
	if err := json.Unmarshal(out, &events); err != nil {
		t.Fatalf("%v in\n%s", err, out)
	}
	var got []string
	depth := 0
	for _, e := range events {
		if e.Ph == "E" {
			depth--
			continue
		}
		got = append(got, fmt.Sprintf("%s%s(%.11s) %.10s", strings.Repeat("  ", depth), e.Name, e.Args.FunctionArgs, e.Args.Location))
		depth++
	}
	want := []string{
		"function(f) s.cmake:1",
		"variable_watch(v f) s.cmake:5",
		"if(0) s.cmake:6",
		"f(v UNKNOWN_R) s.cmake:92",
		`  set(x é\n ${ARG) s.cmake:2`,
		"f(1) s.cmake:8",
		`  set(x é\n ${ARG) s.cmake:2`,
		"message(FATAL_ERROR) s.cmake:10",
	}
	if diff := cmp.Diff(want, got); diff != "" || depth != 0 {
		t.Errorf("%d commands have no end; profile (-want +got):\n%s", depth, diff)
	}
}

func TestCPUProfileIsWrittenAndHiddenFromTheScript(t *testing.T) {
	out, stderr := run(t, []string{launch.CPUProfileVariable + "=out"})
	if !strings.Contains(stderr, "  stop") {
		t.Errorf("the script saw the variable:\n%s", stderr)
	}
	stream, err := gzip.NewReader(bytes.NewReader(out))
	if err != nil {
		t.Fatal(err)
	}
	if profile, err := io.ReadAll(stream); err != nil || !bytes.Contains(profile, []byte("nanoseconds")) {
		t.Errorf("not a whole CPU profile: %q, %v", profile, err)
	}
}
