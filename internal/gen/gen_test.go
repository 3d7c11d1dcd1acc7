package gen

import (
	"bytes"
	"go/format"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"golang.org/x/tools/txtar"

	"github.com/cm2go/cm2go"
	"github.com/cm2go/cm2go/internal/compile"
)

const (
	plainModule     = "module example.com/m\n\ngo 1.21\n"
	requiringModule = plainModule + "\nrequire github.com/cm2go/cm2go v0.0.0\n"
)

// inModule makes the working directory a new module, with the files of a txtar archive.
func inModule(t *testing.T, goMod, archive string) {
	t.Helper()
	t.Chdir(t.TempDir())
	t.Setenv("GOPACKAGE", "p")
	write(t, "go.mod", goMod)
	for _, file := range txtar.Parse([]byte(archive)).Files {
		write(t, file.Name, string(file.Data))
	}
}

func write(t *testing.T, name, content string) {
	t.Helper()
	if err := (Change{Path: name, Content: []byte(content)}).Apply(); err != nil {
		t.Fatal(err)
	}
}

func read(t *testing.T, name string) string {
	t.Helper()
	content, err := os.ReadFile(name)
	if err != nil {
		t.Fatal(err)
	}
	return string(content)
}

func exists(name string) bool {
	_, err := os.Stat(name)
	return err == nil
}

func plan(t *testing.T, request Request, scripts ...string) ([]Change, error) {
	t.Helper()
	for _, script := range scripts {
		var each compile.Request
		each.Scripts, each.SearchPath = []string{script}, t.TempDir()
		unit, err := compile.Load(each)
		if err != nil {
			t.Fatal(err)
		}
		request.Units = append(request.Units, unit)
	}
	request.Runtime = cm2go.Source
	return Plan(request)
}

// generate applies a plan, and returns how many files that changed.
func generate(t *testing.T, request Request, scripts ...string) int {
	t.Helper()
	changes, err := plan(t, request, scripts...)
	if err != nil {
		t.Fatal(err)
	}
	for _, change := range changes {
		if err := change.Apply(); err != nil {
			t.Fatal(err)
		}
	}
	return len(changes)
}

func wantContains(t *testing.T, text string, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if !strings.Contains(text, part) {
			t.Errorf("%q is missing from:\n%s", part, text)
		}
	}
}

func TestCopyFollowsTheModulesNeeds(t *testing.T) {
	inModule(t, plainModule, `
-- a.cmake --
string(JSON x LENGTH [])
-- sub/b.cmake --
string(MD5 x "")
-- nested/go.mod --
module example.com/m/nested
-- nested/n.go --
package nested
import _ "example.com/m/internal/_cm2go/runtime/elf"
`)
	wantFamilies := func(want ...string) {
		t.Helper()
		got := slices.DeleteFunc([]string{"digest", "elf", "json"}, func(name string) bool { return !exists(copyDir + "/runtime/" + name) })
		if !slices.Equal(got, want) {
			t.Errorf("the copy has %v, want %v", got, want)
		}
	}
	generate(t, Request{}, "a.cmake")
	wantFamilies("json")
	generate(t, Request{Output: "sub"}, "sub/b.cmake")
	wantFamilies("digest", "json")
	wantContains(t, read(t, "sub/b_cmake.go"), "package sub\n", `"example.com/m/internal/_cm2go/runtime/digest"`)
	if count := generate(t, Request{}, "a.cmake"); count != 0 {
		t.Errorf("%d files changed for nothing", count)
	}

	// This is what another version of cm2go leaves.
	write(t, copyDir+"/runtime/doc.go", header+"\n\npackage runtime\n")
	write(t, copyDir+"/runtime/gone.go", header+"\n\npackage runtime\n")
	if count := generate(t, Request{}, "a.cmake"); count != 2 || exists(copyDir+"/runtime/gone.go") {
		t.Errorf("%d files were mended, want 2", count)
	}

	write(t, "a.cmake", "set(x 1)\n")
	generate(t, Request{}, "a.cmake")
	wantFamilies("digest")
	if got := read(t, "go.mod"); got != plainModule || exists("go.sum") {
		t.Errorf("the module was changed:\n%s", got)
	}

	write(t, "go.mod", requiringModule)
	generate(t, Request{}, "a.cmake")
	wantFamilies("digest")
	generate(t, Request{Output: "sub"}, "sub/b.cmake")
	if exists(copyDir) {
		t.Error("the copy is left, though nothing imports it")
	}
}

func TestOnlyArchivesAddRequirements(t *testing.T) {
	for _, test := range []struct {
		script     string
		flag, want bool
	}{
		{"include(${x}) # not ARCHIVE_EXTRACT", false, false},
		{"execute_process(COMMAND ${CMAKE_COMMAND} -P a.cmake)", false, false},
		{"include(${x})", true, true},
		{"file(ARCHIVE_EXTRACT INPUT a)", false, true},
		{"set(tool ${CMAKE_COMMAND} -E)\nexecute_process(COMMAND ${tool} tar xf a)", false, true},
	} {
		inModule(t, plainModule, "-- a.cmake --\n"+test.script)
		changes, err := plan(t, Request{Archives: test.flag}, "a.cmake")
		if err != nil {
			t.Fatal(err)
		}
		var got []string
		for _, change := range changes {
			if name := filepath.Base(change.Path); name == "go.mod" || name == "go.sum" {
				got = append(got, name)
				wantContains(t, string(change.Content), "github.com/klauspost/compress v")
			}
		}
		if (len(got) == 2) != test.want {
			t.Errorf("%s: changes %v", test.script, got)
		}
	}
}

func TestRefusals(t *testing.T) {
	const parses = "function(f)\ncmake_parse_arguments(PARSE_ARGV 0 x %s \"\" \"\")\nendfunction()\n"
	keywords := func(list string) string { return "-- a.cmake --\n" + strings.Replace(parses, "%s", list, 1) }
	for archive, want := range map[string]string{
		"-- a.cmake --\nfunction(a_b)\nendfunction()\nfunction(aB)\nendfunction()": "aB at a.cmake:3 and the function a_b at a.cmake:1 are both A.AB",
		"-- a.cmake --\nfunction(get)\nendfunction()":                              "both A.Get",
		"-- a.cmake --\nfunction(read_byte)\nendfunction()":                        "go vet",
		keywords(`"A_B;A-B"`): "both FArgs.AB",
		keywords("K") + "-- p.go --\npackage p\ntype FArgs int":                                              "p.go:2 are both FArgs",
		keywords("K") + "-- p.go --\npackage p\nfunc (a *A) F() {}":                                          "p.go:2 are both A.F",
		keywords("K") + "-- p_windows.go --\npackage p\nvar x, A bool":                                       "--name",
		keywords("K") + "-- a_cmake.go --\npackage p":                                                        "not generated by cm2go",
		keywords("K") + "-- x/a.cmake --\n-- a_cmake.go --\n" + header + "\n" + sourcePrefix + `"x/a.cmake"`: "generated from x/a.cmake",
	} {
		inModule(t, requiringModule, archive)
		if _, err := plan(t, Request{}, "a.cmake"); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s\ngot %v, want %q", archive, err, want)
		}
	}

	inModule(t, requiringModule, "-- a.cmake --\n-- x/a.cmake --\n")
	for want, request := range map[string]Request{
		"both be written": {}, "both A in Go": {Output: "all.go"}, "neither": {Output: "a.cmake"},
		"name of a Go package": {Package: "a b"}, "go mod init": {Output: t.TempDir()},
	} {
		if _, err := plan(t, request, "a.cmake", "x/a.cmake"); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%+v: got %v, want %q", request, err, want)
		}
	}
}

func TestPrivateNamesGiveWay(t *testing.T) {
	inModule(t, requiringModule, `
-- a.cmake --
-- p.go --
package p
var context, _cm, a_program, A int
-- p_test.go --
package p_test
var Other int
`)
	generate(t, Request{Name: "other"}, "a.cmake")
	wantContains(t, read(t, "other_cmake.go"), `_context "context"`, `__cm "`, "func RunOther(")
	write(t, "p.go", "package p\nvar a_program int\n")
	generate(t, Request{}, "a.cmake")
	wantContains(t, read(t, "a_cmake.go"), "var a__program ")
}

func TestPackageIsFound(t *testing.T) {
	inModule(t, plainModule, "-- a.cmake --\n-- cmd/tool/main.go --\npackage main\n")
	for dir, want := range map[string]string{".": "p", "cmd/tool": "main", "new-one": "newone"} {
		dir, _ = filepath.Abs(dir)
		if got, err := packageName(dir, ""); got != want || err != nil {
			t.Errorf("%s: got %q, %v; want %q", dir, got, err, want)
		}
	}
}

func TestCommentsStayComments(t *testing.T) {
	inModule(t, requiringModule, `
-- a.cmake --
# Apart.

set(x 1) # Of the command.
#########
# First.
#
#   indented()
#
#+build ignore
#go:generate false
# cm2go:ignore something
#[[ */ func init() {}
 Last.`+"\r\x00\ufeff\xff"+`]]
function(f)
endfunction()
`)
	generate(t, Request{}, "a.cmake")
	source := read(t, "a_cmake.go")
	_, comment, _ := strings.Cut(source, "// F calls the function f.\n")
	comment, _, _ = strings.Cut(comment, "func (r *A) F(")
	want := []string{"First.", "indented()", `"+build ignore"`, `"go:generate false"`, "*/ func init() {}", "Last.  \ufffd"}
	var got []string
	for line := range strings.Lines(comment) {
		if text, ok := strings.CutPrefix(line, "//"); !ok {
			t.Errorf("%q is no comment", line)
		} else if text = strings.TrimSpace(text); text != "" {
			got = append(got, text)
		}
	}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Errorf("(-want +got):\n%s", diff)
	}
	if formatted, err := format.Source([]byte(source)); err != nil || !bytes.Equal(formatted, []byte(source)) {
		t.Errorf("gofmt would change the file: %v", err)
	}
}
