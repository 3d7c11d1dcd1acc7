// Package gen turns scripts into typed Go, in a package of the user's module.
//
// [Plan] reads the scripts, the package and the module, and returns the files
// that differ from what they should be: the generated code, the copy of the
// runtime that it imports, and go.mod and go.sum. It writes nothing, so that
// checking and generating cannot disagree.
//
// Text of a script enters the source only as a string literal, as an identifier
// that names.go has made, or as a comment that comments.go has made.
package gen

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/cm2go/cm2go/internal/atomicfile"
	"github.com/cm2go/cm2go/internal/compile"
)

// Request says what to generate, and where.
type Request struct {
	// Units holds a program for each script.
	Units []*compile.Unit
	// Output is a .go file for all the scripts, or a folder for a file each.
	// The default is the working directory.
	Output string
	// Package is the name of the package, or "" to find it out.
	Package string
	// Name replaces the stem of the only script in the names of its API.
	Name string
	// Archives lets code that cannot be seen handle archives.
	Archives bool
	// Runtime is the part of cm2go's module that generated code can reach.
	Runtime fs.FS
}

// Change is a file that is not as it should be.
type Change struct {
	Path string // absolute
	// Content is nil if the file should not be there.
	Content []byte
	// Within is the folder of the runtime's copy, if the file belongs to that.
	Within string
}

// Plan returns what must change, in the order in which to change it.
func Plan(request Request) ([]Change, error) {
	dir, single, err := splitOutput(request.Output)
	if err != nil {
		return nil, err
	}
	mod, err := findModule(dir)
	if err != nil {
		return nil, err
	}
	name, err := packageName(dir, request.Package)
	if err != nil {
		return nil, err
	}
	outputs, err := arrange(request, dir, single, name)
	if err != nil {
		return nil, err
	}
	pkg, err := readPackage(dir, name, outputs)
	if err != nil {
		return nil, err
	}
	var generated []Change
	for _, out := range outputs {
		content, err := out.render(pkg, mod.runtimeRoot())
		if err != nil {
			return nil, err
		}
		generated = append(generated, Change{Path: out.path, Content: content})
	}
	support, err := mod.copyRuntime(request.Runtime, generated)
	if err != nil {
		return nil, err
	}
	return slices.DeleteFunc(append(generated, support...), Change.isDone), nil
}

// splitOutput returns the package's folder, and the name of the one output if that is given.
func splitOutput(output string) (dir, single string, err error) {
	path, err := filepath.Abs(output)
	if err != nil {
		return "", "", err
	}
	if info, err := os.Stat(path); err == nil && info.IsDir() || output == "" || os.IsPathSeparator(output[len(output)-1]) {
		return path, "", nil
	}
	if filepath.Ext(path) != ".go" {
		return "", "", fmt.Errorf("the output %s is neither a .go file nor a folder", output)
	}
	return filepath.Dir(path), filepath.Base(path), nil
}

// arrange shares the scripts out among the files to write.
func arrange(request Request, dir, single, pkg string) ([]*output, error) {
	var outputs []*output
	for _, unit := range request.Units {
		s, err := newScript(unit, dir, request)
		if err != nil {
			return nil, err
		}
		path := filepath.Join(dir, cmp.Or(single, fileName(cmp.Or(request.Name, unit.Entries[0].Stem()), pkg)))
		// Names that differ only in case are one file on some systems.
		switch i := slices.IndexFunc(outputs, func(out *output) bool { return strings.EqualFold(out.path, path) }); {
		case i < 0:
			outputs = append(outputs, &output{path: path, scripts: []*script{s}})
		case single == "":
			return nil, fmt.Errorf("%s and %s would both be written to %s; generate one of them with --name",
				outputs[i].scripts[0].entry.Name, s.entry.Name, filepath.Base(path))
		default:
			outputs[i].scripts = append(outputs[i].scripts, s)
		}
	}
	for _, out := range outputs {
		if err := out.checkReplaceable(single != ""); err != nil {
			return nil, err
		}
	}
	return outputs, nil
}

func (c Change) isDone() bool {
	old, err := os.ReadFile(c.Path)
	if c.Content == nil {
		return errors.Is(err, fs.ErrNotExist)
	}
	// Git may have checked the file out with CRLF.
	return err == nil && (bytes.Equal(old, c.Content) || bytes.Equal(bytes.ReplaceAll(old, []byte("\r\n"), []byte("\n")), c.Content))
}

// Apply writes or removes the file.
func (c Change) Apply() error {
	if c.Content != nil {
		return atomicfile.Write(c.Path, c.Content, 0o666)
	}
	if err := os.Remove(c.Path); err != nil && !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	// Removing fails at the first folder that is not empty.
	dir := filepath.Dir(c.Path)
	for strings.HasPrefix(dir, c.Within) && os.Remove(dir) == nil {
		dir = filepath.Dir(dir)
	}
	return nil
}
