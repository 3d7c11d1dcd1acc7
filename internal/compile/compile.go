// Package compile is the way from scripts to Go source: it collects a program's
// files, lowers them to the IR, and generates code from that.
package compile

import (
	"fmt"
	"io"
	"maps"
	"slices"

	"github.com/cm2go/cm2go/internal/codegen"
	"github.com/cm2go/cm2go/internal/ir"
	"github.com/cm2go/cm2go/internal/sources"
)

// Request says what to compile, and how.
type Request struct {
	sources.Request
	ir.Options
}

// A Unit is a program whose files have been read. That much is quick; the
// methods do the rest.
type Unit struct {
	*sources.Set
	options ir.Options
}

// Load reads the files of a program. A syntax error in an entry script is
// returned as a *frontend.Error.
func Load(request Request) (*Unit, error) {
	set, err := sources.Collect(request.Request)
	if err != nil {
		return nil, err
	}
	return &Unit{set, request.Options}, nil
}

// Lower returns the typed IR.
func (u *Unit) Lower() (*ir.Program, error) {
	if err := checkSize(u.Set); err != nil {
		return nil, err
	}
	return ir.Lower(u.Set, u.options)
}

// PrintIR writes the typed IR.
func (u *Unit) PrintIR(w io.Writer) error {
	program, err := u.Lower()
	if err != nil {
		return err
	}
	return program.Print(w)
}

// Main returns the program as the source of a main package.
func (u *Unit) Main() ([]byte, error) { return u.generate(codegen.Main) }

// MainToBuild is Main for the builder.
func (u *Unit) MainToBuild() ([]byte, error) { return u.generate(codegen.MainToBuild) }

func (u *Unit) generate(write func(*ir.Program) ([]byte, error)) ([]byte, error) {
	program, err := u.Lower()
	if err != nil {
		return nil, err
	}
	return write(program)
}

// Inputs lists all that Main depends on, other than the compiler itself.
func (u *Unit) Inputs() []string {
	inputs := []string{fmt.Sprint(u.options, u.Version, len(u.Entries))}
	for _, file := range u.Files {
		inputs = append(inputs, file.Path, file.Content, fmt.Sprint(file.Module, file.Executable, file.Tree != nil))
		for _, line := range slices.Sorted(maps.Keys(file.Includes)) {
			for _, included := range file.Includes[line] {
				inputs = append(inputs, fmt.Sprint(line, file.Resolved(line), file.Covered(line), included.Module, included.Path))
			}
		}
	}
	return inputs
}
