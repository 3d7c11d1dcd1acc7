package codegen

import (
	"bytes"
	"flag"
	"go/ast"
	"go/format"
	"go/importer"
	"go/parser"
	"go/token"
	"go/types"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"sync"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/cm2go/cm2go/internal/dialect"
	"github.com/cm2go/cm2go/internal/frontend"
	"github.com/cm2go/cm2go/internal/ir"
	"github.com/cm2go/cm2go/internal/sources"
)

var update = flag.Bool("update", false, "rewrite the snapshots in testdata")

// generate turns a parsed script into Go, without looking at the disk.
func generate(t *testing.T, tree *frontend.File, options ir.Options) []byte {
	t.Helper()
	files := []*sources.File{{Path: tree.Name, Name: tree.Name, Content: tree.Source, Tree: tree}}
	program, err := ir.Lower(&sources.Set{Version: dialect.Default, Entries: files, Files: files}, options)
	if err == nil {
		err = program.Print(io.Discard)
	}
	if err != nil {
		t.Fatal(err)
	}
	source, err := Main(program)
	if err != nil {
		t.Fatal(err)
	}
	return source
}

func parse(t *testing.T, name, script string) *frontend.File {
	t.Helper()
	tree, err := frontend.Parse(name, script)
	if err != nil {
		t.Fatal(err)
	}
	return tree
}

// runtimePackages imports from what the go command has compiled.
var runtimePackages = sync.OnceValues(func() (types.Importer, error) {
	listing, err := exec.Command("go", "list", "-export", "-f", "{{.ImportPath}} {{.Export}}", Module+"/runtime/...").Output()
	exports := map[string]string{}
	for line := range strings.Lines(string(listing)) {
		path, export, _ := strings.Cut(strings.TrimSpace(line), " ")
		exports[path] = export
	}
	return importer.ForCompiler(token.NewFileSet(), "gc", func(path string) (io.ReadCloser, error) { return os.Open(exports[path]) }), err
})

// typeCheck requires source to be well-typed Go that imports only the runtime.
func typeCheck(t *testing.T, source []byte) *ast.File {
	t.Helper()
	packages, err := runtimePackages()
	if err != nil {
		t.Fatal(err)
	}
	positions := token.NewFileSet()
	file, err := parser.ParseFile(positions, "main.go", source, parser.ParseComments)
	if err == nil {
		_, err = (&types.Config{Importer: packages}).Check("main", positions, []*ast.File{file}, nil)
	}
	if err != nil {
		t.Fatalf("%v in\n%s", err, source)
	}
	return file
}

func examples(t testing.TB) map[string]string {
	scripts := map[string]string{}
	paths, _ := filepath.Glob("testdata/*.cmake")
	for _, path := range paths {
		data, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		scripts[filepath.Base(path)] = string(data)
	}
	if len(scripts) == 0 {
		t.Fatal("testdata has no scripts")
	}
	return scripts
}

func TestSnapshots(t *testing.T) {
	for name, script := range examples(t) {
		t.Run(name, func(t *testing.T) {
			got, path := generate(t, parse(t, name, script), ir.Options{}), filepath.Join("testdata", strings.TrimSuffix(name, ".cmake")+".go.golden")
			typeCheck(t, got)
			if formatted, _ := format.Source(got); !bytes.Equal(formatted, got) {
				t.Error("gofmt would change the source")
			}
			for range 10 {
				if !bytes.Equal(got, generate(t, parse(t, name, script), ir.Options{})) {
					t.Fatal("the source differs from one run to the next")
				}
			}
			if *update {
				if err := os.WriteFile(path, got, 0o644); err != nil {
					t.Fatal(err)
				}
			}
			want, err := os.ReadFile(path)
			if diff := cmp.Diff(string(want), string(got)); err != nil || diff != "" {
				t.Errorf("%v; -update accepts the change (-want +got):\n%s", err, diff)
			}
		})
	}
}

func TestScriptTextNeverBecomesGo(t *testing.T) {
	const script = "#[[@]]\nset([[@]] [[@]])\nfunction([[@]] [[@]])\nendfunction()\nmacro([[@]] p)\nmessage(\\${p} [[@]])\nendmacro()\n" +
		"if([[@]] MATCHES [[@]])\nelseif([[@]])\nmath(EXPR n [[@]])\nendif()\ncmake_language(EVAL CODE [=[message([[@]])]=])\n"
	for _, text := range []string{
		`"+injected()+"`, "`+injected()+`", `\"); injected(); //`, "*/ injected() /*", "x\ninjected()", "x\rinjected()",
		"x\n//go:generate injected", "//go:linkname injected", "/*line injected:1*/", "x\n//line injected:1",
		"\ufeff\u2028\u202einjected", "\xff\x1b injected", "func", "s", "cm", "_",
	} {
		for _, debug := range []bool{false, true} {
			file := typeCheck(t, generate(t, parse(t, text+".cmake", strings.ReplaceAll(script, "@", text)), ir.Options{Debug: debug}))
			var literals []string
			ast.Inspect(file, func(node ast.Node) bool {
				if literal, ok := node.(*ast.BasicLit); ok {
					unquoted, _ := strconv.Unquote(literal.Value)
					literals = append(literals, unquoted)
				}
				return true
			})
			if !slices.Contains(literals, text) {
				t.Errorf("no string literal holds %q intact", text)
			}
			for _, group := range file.Comments {
				for _, comment := range group.List {
					ownDirective := debug && strings.HasPrefix(comment.Text, "//line ") &&
						(strings.Contains(comment.Text, ".cmake:") || comment.Text == "//line <tables>:1")
					if !strings.HasPrefix(comment.Text, "// ") && !ownDirective {
						t.Errorf("%q makes the directive %q", text, comment.Text)
					}
				}
			}
		}
	}
}

// FuzzGenerate checks that whatever parses becomes Go that compiles. No script is run.
func FuzzGenerate(f *testing.F) {
	for _, script := range examples(f) {
		f.Add(script, false)
	}
	for _, script := range []string{
		`math(EXPR a "9223372036854775807 + ${b} / 0 << 99 % -(1 << 63)" OUTPUT_FORMAT HEXADECIMAL)`,
		"if(1 AND 1 OR () AND NOT (a MATCHES \"(\") OR DEFINED ENV{a})\nbreak()\nelseif()\nelse()\nreturn()\nendif(x)",
		"macro(m)\nforeach(a b IN ZIP_LISTS ${ARGN})\nblock()\nm(1)\ncontinue()\nendblock()\nendforeach(${ARGV0})\nendmacro()\nm(1)",
		"while()\nendwhile()\nfunction()\nendfunction()\nset()\nlist(GET)\nstring(SUBSTRING a 1 2 b)\ninclude(a)\n",
	} {
		f.Add(script, true)
	}
	f.Fuzz(func(t *testing.T, script string, debug bool) {
		if tree, err := frontend.Parse("a.cmake", script); err == nil {
			typeCheck(t, generate(t, tree, ir.Options{Debug: debug}))
		}
	})
}
