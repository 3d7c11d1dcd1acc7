package sources

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"golang.org/x/tools/txtar"

	"github.com/cm2go/cm2go/internal/dialect"
	"github.com/cm2go/cm2go/internal/frontend"
)

// inProject makes the files of an archive the current directory. The text
// @DIR@ in them becomes that directory.
func inProject(t testing.TB, archive string) string {
	t.Helper()
	dir := filepath.ToSlash(t.TempDir())
	for _, file := range txtar.Parse([]byte(archive)).Files {
		name := filepath.Join(dir, file.Name)
		if err := os.MkdirAll(filepath.Dir(name), 0o777); err != nil {
			t.Fatal(err)
		}
		mode := os.FileMode(0o644)
		if strings.Contains(file.Name, "bin/") {
			mode = 0o755
		}
		if err := os.WriteFile(name, []byte(strings.ReplaceAll(string(file.Data), "@DIR@", dir)), mode); err != nil {
			t.Fatal(err)
		}
	}
	t.Chdir(dir)
	return dir
}

func collect(t testing.TB, request Request) *Set {
	t.Helper()
	if request.SearchPath == "" {
		request.SearchPath = t.TempDir()
	}
	set, err := Collect(request)
	if err != nil {
		t.Fatal(err)
	}
	return set
}

// takenIn lists the files besides the entries, with standard modules in angle brackets.
func takenIn(set *Set) string {
	var names []string
	for _, file := range set.Files[len(set.Entries):] {
		if file.Module {
			names = append(names, "<"+file.Path+">")
		} else {
			names = append(names, file.Path)
		}
	}
	return strings.Join(names, " ")
}

func missedLines(set *Set) []string {
	var lines []string
	for _, m := range set.Missed {
		lines = append(lines, m.String())
	}
	return lines
}

const project = `
-- top.cmake --
-- cmake/util.cmake --
-- s/a.cmake --
-- s/b.cmake --
-- s/broken.cmake --
if(
-- s/chain.cmake --
include(${CMAKE_CURRENT_LIST_DIR}/lib/loader.cmake)
include(${CMAKE_CURRENT_LIST_FILE})
-- s/child.cmake --
include(${FROM}/x.cmake)
-- s/data.txt --
-- s/h.in --
-- s/lib/loader.cmake --
function(load name)
  include("${CMAKE_CURRENT_FUNCTION_LIST_DIR}/${name}.cmake")
endfunction()
-- s/lib/FindThing.cmake --
-- s/lib/x.cmake --
-- s/lib/y.cmake --
-- s/parts/p1.cmake --
-- s/parts/p2.cmake --
-- s/pkg/lib/cmake/Kit/KitConfig.cmake --
-- s/pkg/lib/cmake/Kit/KitConfigVersion.cmake --
`

// follow collects a script in the project's folder s. In it, HERE is short for
// a reference to CMAKE_CURRENT_LIST_DIR and | for a line ending.
func follow(t *testing.T, script string, embed ...string) *Set {
	t.Helper()
	script = strings.NewReplacer("HERE/", "${CMAKE_CURRENT_LIST_DIR}/", " | ", "\n").Replace(script)
	inProject(t, project+"-- s/main.cmake --\n"+script+"\n")
	return collect(t, Request{Scripts: []string{"s/main.cmake"}, Embed: embed})
}

func TestFollowing(t *testing.T) {
	for _, test := range []struct{ name, script, want string }{
		{"list dir", `include(HERE/a.cmake)`, "a.cmake"},
		{"parent", `include("HERE/../top.cmake")`, "../top.cmake"},
		{"chain and cycle", `include(HERE/chain.cmake) | load(x)`, "chain.cmake lib/loader.cmake lib/x.cmake"},
		{"variable", `set(d HERE/lib) | include(${d}/x.cmake)`, "lib/x.cmake"},
		{"variable set again", `set(n x) | set(n y) | include(HERE/lib/${n}.cmake)`, "lib/y.cmake"},
		{"branches", `if(A) | set(n x) | else() | set(n y) | endif() | include(HERE/lib/${n}.cmake)`, "lib/x.cmake lib/y.cmake"},
		{"default of an option", `if(NOT D) | set(D HERE/lib) | endif() | include(${D}/x.cmake)`, "lib/x.cmake"},
		{"module path", `set(CMAKE_MODULE_PATH ${CMAKE_MODULE_PATH} HERE/lib) | include(x)`, "lib/x.cmake"},
		{"module path appended", `list(APPEND CMAKE_MODULE_PATH HERE/parts) | if(A) | list(PREPEND CMAKE_MODULE_PATH HERE/lib) | endif() | include(x) | include(p1)`, "lib/x.cmake parts/p1.cmake"},
		{"get_filename_component", `get_filename_component(d ${CMAKE_CURRENT_LIST_FILE} DIRECTORY) | get_filename_component(d "${d}/.." ABSOLUTE) | include(${d}/top.cmake)`, "../top.cmake"},
		{"cmake_path", `cmake_path(GET CMAKE_CURRENT_LIST_DIR PARENT_PATH d) | cmake_path(APPEND d cmake util.cmake) | include(${d})`, "../cmake/util.cmake"},
		{"real path", `file(REAL_PATH lib d BASE_DIRECTORY HERE/) | include(${d}/x.cmake)`, "lib/x.cmake"},
		{"absolute path of an option", `get_filename_component(f "${FILE}" ABSOLUTE) | include(${f})`, ""},
		{"string operations", `string(REGEX REPLACE "/s/[^/]*$" "" d ${CMAKE_SCRIPT_MODE_FILE}) | string(TOLOWER TOP n) | string(APPEND d "/${n}") | include(${d}.cmake)`, "../top.cmake"},
		{"list built in a loop", `foreach(n x y) | list(APPEND l ${n}) | endforeach() | list(TRANSFORM l PREPEND HERE/lib/) | foreach(f IN LISTS l) | include(${f}.cmake) | endforeach()`, "lib/x.cmake lib/y.cmake"},
		{"keyword arguments", `function(f) | cmake_parse_arguments(PARSE_ARGV 0 A "" FILE "") | include(${A_FILE}) | endfunction() | f(FILE HERE/a.cmake)`, "a.cmake"},
		{"relative to the script", `include(lib/x.cmake)`, "lib/x.cmake"},
		{"relative to the current directory", `include(cmake/util.cmake)`, "../cmake/util.cmake"},
		{"source dir", `include(${CMAKE_CURRENT_SOURCE_DIR}/a.cmake)`, "a.cmake"},
		{"binary dir", `include(${CMAKE_BINARY_DIR}/a.cmake)`, ""},
		{"folder from -D", `include(${SOURCE}/s/a.cmake)`, "a.cmake"},
		{"absolute inside", `include(@DIR@/s/a.cmake)`, "a.cmake"},
		{"absolute outside", `include(@DIR@/top.cmake)`, ""},
		{"foreach", `foreach(n a b) | include(HERE/${n}.cmake) | endforeach()`, "a.cmake b.cmake"},
		{"foreach in lists", `set(l a) | foreach(n IN LISTS l ITEMS b) | include(HERE/${n}.cmake) | endforeach()`, "a.cmake b.cmake"},
		{"foreach range", `foreach(i RANGE 1 2) | include(HERE/parts/p${i}.cmake) | endforeach()`, "parts/p1.cmake parts/p2.cmake"},
		{"while", `set(l a b) | while(l) | list(POP_FRONT l n) | include(HERE/${n}.cmake OPTIONAL) | endwhile()`, "a.cmake b.cmake"},
		{"glob", `file(GLOB l HERE/parts/*.cmake) | foreach(f ${l}) | include(${f}) | endforeach()`, "parts/p1.cmake parts/p2.cmake"},
		{"relative glob", `file(GLOB_RECURSE l RELATIVE HERE/ HERE/p?.cmake) | foreach(f ${l}) | include(HERE/${f}) | endforeach()`, "parts/p1.cmake parts/p2.cmake"},
		{"function", `include(HERE/lib/loader.cmake) | load(x)`, "lib/loader.cmake lib/x.cmake"},
		{"function never called", `function(f) | include(HERE/a.cmake) | endfunction()`, "a.cmake"},
		{"function result", `function(f out) | set(${out} a PARENT_SCOPE) | set(m b) | endfunction() | set(m a) | f(n) | include(HERE/${n}.cmake) | include(HERE/${m}.cmake)`, "a.cmake"},
		{"block", `block(PROPAGATE n) | set(n a) | endblock() | include(HERE/${n}.cmake)`, "a.cmake"},
		{"macro", `macro(m) | foreach(n ${ARGN}) | include(HERE/${n}.cmake) | endforeach() | endmacro() | m(a b)`, "a.cmake b.cmake"},
		{"eval", `cmake_language(EVAL CODE "include(HERE/a.cmake)")`, "a.cmake"},
		{"call", `cmake_language(CALL include HERE/a.cmake)`, "a.cmake"},
		{"find module", `set(CMAKE_MODULE_PATH HERE/lib) | find_package(Thing)`, "lib/FindThing.cmake"},
		{"config package", `find_package(Kit 1.0 PATHS HERE/pkg)`, "pkg/lib/cmake/Kit/KitConfig.cmake pkg/lib/cmake/Kit/KitConfigVersion.cmake"},
		{"child script", `execute_process(COMMAND ${CMAKE_COMMAND} -D FROM=HERE/lib -P HERE/child.cmake)`, "child.cmake lib/x.cmake"},
		{"child through cmake -E env", `execute_process(COMMAND ${CMAKE_COMMAND} -E env A=1 ${CMAKE_COMMAND} -P HERE/a.cmake)`, "a.cmake"},
		{"another program's -P", `execute_process(COMMAND cp -P HERE/a.cmake out)`, ""},
		{"template", `configure_file(HERE/h.in h)`, "h.in"},
		{"template that is read", `file(READ HERE/h.in t) | file(READ HERE/data.txt d)`, "h.in"},
		{"written first", `file(WRITE a.cmake "") | configure_file(HERE/h.in HERE/b.cmake) | include(./a.cmake) | include(HERE/b.cmake)`, "h.in"},
		{"own module", `include(ProcessorCount)`, "<Modules/ProcessorCount.cmake>"},
		{"own module by path", `include(${CMAKE_ROOT}/Modules/ProcessorCount.cmake)`, "<Modules/ProcessorCount.cmake>"},
		{"optional", `include(HERE/no.cmake OPTIONAL) | if(EXISTS HERE/nor.cmake) | include(HERE/nor.cmake) | endif()`, ""},
		{"syntax error", `include(HERE/broken.cmake)`, "broken.cmake"},
	} {
		t.Run(test.name, func(t *testing.T) {
			set := follow(t, test.script)
			if got := takenIn(set); got != test.want {
				t.Errorf("took in %q, want %q", got, test.want)
			}
			if len(set.Missed) > 0 {
				t.Errorf("missed %q", missedLines(set))
			}
		})
	}
}

func TestMissed(t *testing.T) {
	const script = `foreach(i 1 2) | include(HERE/parts/${PART}.cmake) | endforeach() | configure_file(HERE/${NAME}.in out) | include(HERE/gone.cmake) | include(FetchContent) | include(${ANYTHING})`
	want := []string{
		"s/main.cmake:2: the name of this include is only known at run time, so the file may not be in the program; add --embed 's/parts/*.cmake'",
		"s/main.cmake:4: the name of this template is only known at run time, so the file may not be in the program; add --embed 's/*.in'",
		"s/main.cmake:5: the include s/gone.cmake does not exist, so it is not in the program",
		"s/main.cmake:6: FetchContent.cmake comes with CMake and is not in the program; name an installation with --cmake-root, or put its cmake on PATH",
	}
	set := follow(t, script)
	if diff := cmp.Diff(want, missedLines(set)); diff != "" {
		t.Error(diff)
	}
	remedied := follow(t, script, set.Missed[0].Embed, set.Missed[1].Embed)
	if diff := cmp.Diff(want[2:], missedLines(remedied)); diff != "" {
		t.Errorf("with the advice taken: %s", diff)
	}
}

func TestIncludesByLine(t *testing.T) {
	main := follow(t, `include(HERE/a.cmake) | if(X) | set(N b) | endif() | include(HERE/${N}.cmake) | include(${Y})`).Entries[0]
	var got []string
	for line := range 7 {
		for _, file := range main.Includes[line] {
			got = append(got, fmt.Sprint(line, " ", file.Path, " ", main.Resolved(line)))
		}
	}
	if diff := cmp.Diff([]string{"1 a.cmake true", "5 b.cmake false"}, got); diff != "" {
		t.Error(diff)
	}
}

func TestResolvedOnlyIfFollowedInFull(t *testing.T) {
	const definition = `function(load name) | include(${name}) | include(FindGit) | endfunction() | load(ProcessorCount) | `
	for rest, want := range map[string]bool{
		`load(FindGit)`: true,
		`while(more) | load(FindGit) | endwhile()`: false,
		`cmake_language(CALL ${command} other)`:    false,
	} {
		main := follow(t, definition+rest).Entries[0]
		if main.Resolved(2) != want || !main.Resolved(3) {
			t.Errorf("%s: the computed include is resolved: %v, the literal one: %v", rest, main.Resolved(2), main.Resolved(3))
		}
	}
}

func TestEmbed(t *testing.T) {
	for pattern, want := range map[string]string{
		"s/data.txt":    "data.txt",
		"s/*.in":        "h.in",
		"s/parts":       "parts/p1.cmake parts/p2.cmake",
		"s/par*":        "parts/p1.cmake parts/p2.cmake",
		"s/parts/**":    "parts/p1.cmake parts/p2.cmake",
		"**/[xy].cmake": "lib/x.cmake lib/y.cmake",
		"s/chain.cmake": "chain.cmake lib/loader.cmake",
	} {
		t.Run(pattern, func(t *testing.T) {
			set := follow(t, "", pattern)
			if got := takenIn(set); got != want {
				t.Errorf("took in %q, want %q", got, want)
			}
			for _, file := range set.Files {
				if parsed := file.Tree != nil; parsed != strings.HasSuffix(file.Path, ".cmake") {
					t.Errorf("%s: parsed is %v", file.Path, parsed)
				}
			}
		})
	}
}

func TestInstallation(t *testing.T) {
	dir := inProject(t, `
-- own.cmake --
include(ProcessorCount)
-- other.cmake --
include(ProcessorCount)
include(FetchContent)
-- prefix/bin/cmake --
-- prefix/share/cmake-3.31/Modules/ProcessorCount.cmake --
-- prefix/share/cmake-3.31/Modules/FetchContent.cmake --
include(${CMAKE_CURRENT_LIST_DIR}/FetchContent/shared.cmake)
function(fetch)
  configure_file(${CMAKE_ROOT}/Templates/step-${kind}.in step)
endfunction()
-- prefix/share/cmake-3.31/Modules/FetchContent/shared.cmake --
-- prefix/share/cmake-3.31/Templates/step-git.in --
`)
	const both = "<Modules/FetchContent.cmake> <Modules/FetchContent/shared.cmake> <Modules/ProcessorCount.cmake> <Templates/step-git.in>"
	for _, test := range []struct {
		name    string
		request Request
		want    string
		own     bool
	}{
		{"ours suffice", Request{Scripts: []string{"own.cmake"}, SearchPath: dir + "/prefix/bin"}, "<Modules/ProcessorCount.cmake>", true},
		{"named", Request{Scripts: []string{"own.cmake"}, CMakeRoot: "prefix"}, "<Modules/ProcessorCount.cmake>", false},
		{"on PATH", Request{Scripts: []string{"other.cmake"}, SearchPath: dir + "/prefix/bin"}, both, false},
	} {
		set := collect(t, test.request)
		if got := takenIn(set); got != test.want || len(set.Missed) > 0 {
			t.Errorf("%s: took in %q and missed %q, want %q", test.name, got, missedLines(set), test.want)
		}
		if slices.ContainsFunc(set.Files[1:], func(file *File) bool { return (file.Disk == "") != test.own }) {
			t.Errorf("%s: a module came from the wrong place", test.name)
		}
	}
}

func TestEachEntrySeesTheCommandsOfAModule(t *testing.T) {
	inProject(t, project+`-- first.cmake --
include(CMakeFindDependencyMacro)
-- second.cmake --
include(CMakeFindDependencyMacro)
set(CMAKE_MODULE_PATH ${CMAKE_CURRENT_LIST_DIR}/s/lib)
find_dependency(Thing)
`)
	if got := takenIn(collect(t, Request{Scripts: []string{"first.cmake", "second.cmake"}})); !strings.Contains(got, "s/lib/FindThing.cmake") {
		t.Errorf("took in %q, without the Find module", got)
	}
}

func TestVersion(t *testing.T) {
	for _, test := range []struct {
		need      string
		ask, want dialect.Version
	}{
		{"3.10...4.1", 0, dialect.V3_31},
		{"3.31.1", 0, dialect.V3_31},
		{"3.31.2", 0, dialect.V4_3},
		{"4.0", 0, dialect.V4_3},
		{"9.0", 0, dialect.V4_3},
		{"4.0", dialect.V3_31, dialect.V3_31},
	} {
		inProject(t, "-- a.cmake --\n-- b.cmake --\ncmake_minimum_required(VERSION "+test.need+")\n")
		if got := collect(t, Request{Scripts: []string{"a.cmake", "b.cmake"}, Version: test.ask}).Version; got != test.want {
			t.Errorf("a need for %s gave %v, want %v", test.need, got, test.want)
		}
	}
}

func TestBadRequests(t *testing.T) {
	inProject(t, project+"-- a.cmake --\n")
	for want, request := range map[string]Request{
		"no script":                       {},
		"cannot read the script no.cmake": {Scripts: []string{"no.cmake"}},
		"cannot read the script s":        {Scripts: []string{"s"}},
		`both be called as "a"`:           {Scripts: []string{"a.cmake", "s/a.cmake"}},
		"--embed *.txt: no file matches":  {Scripts: []string{"a.cmake"}, Embed: []string{"*.txt"}},
		"not a CMake installation":        {Scripts: []string{"a.cmake"}, CMakeRoot: "s"},
	} {
		if _, err := Collect(request); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want an error with %q", err, want)
		}
	}
	_, err := Collect(Request{Scripts: []string{"s/broken.cmake"}})
	if syntax, ok := errors.AsType[*frontend.Error](err); !ok || syntax.File != "s/broken.cmake" {
		t.Errorf("got %v, want a syntax error", err)
	}
	set, err := Survey(Request{Scripts: []string{"a.cmake", "s/a.cmake", "s/broken.cmake"}})
	if err != nil || set.Entries[2].SyntaxError == nil {
		t.Errorf("Survey: got %v, want the syntax error in the set", err)
	}
}

// costlyScript would take for ever to walk in full: each function calls the
// one before it in nested loops, and doubles a value.
func costlyScript(functions int) string {
	var script strings.Builder
	script.WriteString("function(f0)\nendfunction()\n")
	for i := 1; i <= functions; i++ {
		fmt.Fprintf(&script, `function(f%d x)
  foreach(i RANGE 20)
    foreach(j a b c d)
      if(i)
        set(x "${x}${x}${j}")
      endif()
      f%d(${x})
    endforeach()
  endforeach()
endfunction()
f%[1]d(seed)
`, i, max(i-1, 0))
	}
	return script.String()
}

func TestWorkIsBounded(t *testing.T) {
	set := follow(t, costlyScript(200)+`include(HERE/lib/loader.cmake) | foreach(n x y) | f200(seed) | load(${n}) | endforeach()`)
	if got, want := takenIn(set), "lib/loader.cmake lib/x.cmake lib/y.cmake"; got != want {
		t.Errorf("took in %q, want %q", got, want)
	}
}

func TestDeepBranchesAreBounded(t *testing.T) {
	var script strings.Builder
	script.WriteString(strings.Repeat("if(a)\n", 900))
	for i := range 5000 {
		fmt.Fprintf(&script, "set(v%d a)\n", i)
	}
	set := follow(t, script.String()+strings.Repeat("endif()\n", 900)+`include(HERE/${v1}.cmake)`)
	if got := takenIn(set); got != "a.cmake" {
		t.Errorf("took in %q", got)
	}
}

func BenchmarkCollect(b *testing.B) {
	inProject(b, "-- main.cmake --\n"+costlyScript(1800))
	for b.Loop() {
		collect(b, Request{Scripts: []string{"main.cmake"}})
	}
}
