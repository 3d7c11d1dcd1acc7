package check

import (
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"golang.org/x/tools/txtar"

	"github.com/cm2go/cm2go/internal/sources"
)

// survey reads the files at the top of an archive as the scripts of one command line.
func survey(t testing.TB, files []txtar.File) *sources.Set {
	t.Helper()
	t.Chdir(t.TempDir())
	request := sources.Request{SearchPath: t.TempDir()}
	for _, file := range files {
		if err := os.MkdirAll(filepath.Dir(file.Name), 0o777); err != nil {
			t.Fatal(err)
		}
		if err := os.WriteFile(file.Name, file.Data, 0o666); err != nil {
			t.Fatal(err)
		}
		if !strings.Contains(file.Name, "/") {
			request.Scripts = append(request.Scripts, file.Name)
		}
	}
	set, err := sources.Survey(request)
	if err != nil {
		t.Fatal(err)
	}
	return set
}

func runScript(t testing.TB, script string) []Finding {
	t.Helper()
	return Run(survey(t, []txtar.File{{Name: "main.cmake", Data: []byte(script)}}))
}

// expectation is a comment such as `# error [bad-math] division by zero`. The
// text after the id must be in the message or the suggestion.
var expectation = regexp.MustCompile(`# (error|warning) \[([a-z-]+)\] ?(.*)`)

// compare fails unless the findings are exactly those that the files' comments expect.
func compare(t *testing.T, files []txtar.File) {
	t.Helper()
	var want, got []string
	texts := map[string]string{}
	for _, file := range files {
		for i, line := range strings.Split(string(file.Data), "\n") {
			if m := expectation.FindStringSubmatch(line); m != nil {
				want = append(want, fmt.Sprintf("%s:%d: %s [%s]", file.Name, i+1, m[1], m[2]))
				texts[want[len(want)-1]] = m[3]
			}
		}
	}
	for _, f := range Run(survey(t, files)) {
		key := fmt.Sprintf("%s:%d: %s [%s]", f.File, f.Line, f.Severity, f.ID)
		if text, ok := texts[key]; !ok || !strings.Contains(f.Message+"; "+f.Suggestion, text) {
			key += " " + f.Message + "; " + f.Suggestion
		}
		got = append(got, key)
	}
	slices.Sort(want)
	slices.Sort(got)
	if diff := cmp.Diff(want, got); diff != "" {
		t.Errorf("findings (-want +got):\n%s", diff)
	}
}

// Each archive in testdata holds scripts that are checked on one command line.
// A line without an expectation must draw no finding.
func TestRules(t *testing.T) {
	names, err := filepath.Glob("testdata/*.txtar")
	if err != nil || len(names) == 0 {
		t.Fatal("no archives:", err)
	}
	for _, name := range names {
		archive, err := txtar.ParseFile(name)
		if err != nil {
			t.Fatal(err)
		}
		t.Run(strings.TrimSuffix(filepath.Base(name), ".txtar"), func(t *testing.T) { compare(t, archive.Files) })
	}
}

func TestManual(t *testing.T) {
	page, err := os.ReadFile("../../docs/checks.md")
	if err != nil {
		t.Fatal(err)
	}
	shown := map[ID]bool{dynamic: true}
	for i, block := range strings.Split(string(page), "```cmake\n")[1:] {
		example, _, _ := strings.Cut(block, "```")
		for _, m := range expectation.FindAllStringSubmatch(example, -1) {
			shown[ID(m[2])] = true
		}
		if !strings.Contains(example, "cmake_minimum_required") && !strings.Contains(example, string(unsetPolicy)) {
			example = "cmake_minimum_required(VERSION 3.31)\n" + example
		}
		t.Run(fmt.Sprint(i), func(t *testing.T) { compare(t, []txtar.File{{Name: "example.cmake", Data: []byte(example)}}) })
	}
	for _, id := range ids {
		if !shown[id] {
			t.Errorf("the page has no example of %s", id)
		}
	}
}

const faulty = "mesage(hello)\nstring(REGEX MATCH \"a\n\tb\\\\d\" out text)\n"

func TestWriteText(t *testing.T) {
	findings := runScript(t, faulty)
	const want = `main.cmake:1:1: error: there is no command called mesage [unknown-command]
  mesage(hello)
  ^
  did you mean message?
main.cmake:3:3: warning: \d has no special meaning in CMake's regular expressions [regex-dialect]
  	b\\d" out text)
  	 ^
  write [0-9]
`
	var plain, coloured strings.Builder
	if err := WriteText(&plain, findings, false); err != nil {
		t.Fatal(err)
	}
	if diff := cmp.Diff(want, plain.String()); diff != "" {
		t.Error(diff)
	}
	if err := WriteText(&coloured, findings, true); err != nil {
		t.Fatal(err)
	}
	stripped := regexp.MustCompile("\x1b\\[[0-9;]*m").ReplaceAllString(coloured.String(), "")
	if stripped != want || stripped == coloured.String() {
		t.Errorf("in colour: %q", coloured.String())
	}
	if errors := Errors(findings); len(errors) != 1 || errors[0].ID != unknownCommand {
		t.Errorf("Errors gave %v", errors)
	}
}

func TestWriteJSON(t *testing.T) {
	for _, want := range [][]Finding{runScript(t, faulty), nil} {
		var text strings.Builder
		if err := WriteJSON(&text, want); err != nil {
			t.Fatal(err)
		}
		var got []Finding
		if err := json.Unmarshal([]byte(text.String()), &got); err != nil || got == nil || !slices.Equal(got, want) {
			t.Errorf("%s read back as %v, %v", text.String(), got, err)
		}
	}
}

func TestExplain(t *testing.T) {
	notes, err := Explain(survey(t, []txtar.File{
		{Name: "main.cmake", Data: []byte("if(PLUGIN)\n  include(${PLUGIN})\nendif()\n")},
		{Name: "broken.cmake", Data: []byte("if(\n")},
	}))
	if err != nil {
		t.Fatal(err)
	}
	if !slices.ContainsFunc(notes, func(f Finding) bool {
		return f.File == "main.cmake" && f.Line == 2 && f.Column == 3 && f.Severity == Note && f.Source == "  include(${PLUGIN})"
	}) {
		t.Errorf("no note of the include in %+v", notes)
	}
}

func FuzzRun(f *testing.F) {
	names, _ := filepath.Glob("testdata/*.txtar")
	for _, name := range names {
		archive, err := txtar.ParseFile(name)
		if err != nil {
			f.Fatal(err)
		}
		f.Add(string(archive.Files[0].Data))
	}
	f.Fuzz(func(t *testing.T, script string) {
		for _, finding := range runScript(t, script) {
			if finding.Line < 1 || finding.Column < 1 || !slices.Contains(ids, finding.ID) {
				t.Errorf("malformed finding %+v", finding)
			}
		}
	})
}
