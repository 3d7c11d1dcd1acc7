// Package elf provides the subcommands of file() that look into executables and
// libraries, which CMake's generated install scripts call: RPATH_CHANGE,
// RPATH_SET, RPATH_CHECK, RPATH_REMOVE, READ_ELF, READ_MACHO and
// GET_RUNTIME_DEPENDENCIES.
//
// It reads ELF, PE and Mach-O files itself, where CMake runs objdump or otool.
package elf

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/cm2go/cm2go/internal/runtime/core"
	"github.com/cm2go/cm2go/internal/runtime/fileops"
	"github.com/cm2go/cm2go/internal/runtime/host"
	"github.com/cm2go/cm2go/internal/runtime/paths"
	"github.com/cm2go/cm2go/internal/runtime/value"
)

// Family holds the commands of this package.
var Family = &core.Family{Commands: []core.Command{{Name: "file", Subcommands: []core.Command{
	{Name: "RPATH_CHANGE", Run: rpathChange},
	{Name: "CHRPATH", Run: rpathChange},
	{Name: "RPATH_SET", Run: rpathSet},
	{Name: "RPATH_CHECK", Run: rpathCheck},
	{Name: "RPATH_REMOVE", Run: rpathRemove},
	{Name: "READ_ELF", Run: readELF, Min: 3},
	{Name: "READ_MACHO", Run: readMachO, Min: 3},
	{Name: "GET_RUNTIME_DEPENDENCIES", Run: getRuntimeDependencies},
}}}}

// readELF is file(READ_ELF).
func readELF(s *core.State, args []core.Value) error {
	name := args[0].String()
	var rpath, runpath, captured string
	core.Keywords{
		{Name: "RPATH", One: &rpath},
		{Name: "RUNPATH", One: &runpath},
		{Name: "CAPTURE_ERROR", One: &captured},
	}.Parse(args[1:])
	if !isFile(s.Host, name) {
		return noSuchFile(name)
	}
	object, err := load(s.Host, name, parseELF)
	if err != nil {
		return capture(s, captured, "not a valid ELF file", err)
	}
	define := func(variable string, path *searchPath) {
		if variable != "" && path != nil {
			s.Define(variable, value.Text(strings.ReplaceAll(path.text, ":", ";")))
		}
	}
	define(rpath, object.rpath)
	define(runpath, object.runpath)
	return nil
}

// readMachO is file(READ_MACHO), which CMake has only on macOS.
func readMachO(s *core.State, args []core.Value) error {
	name := args[0].String()
	var architectures, captured string
	core.Keywords{
		{Name: "ARCHITECTURES", One: &architectures},
		{Name: "CAPTURE_ERROR", One: &captured},
	}.Parse(args[1:])
	if architectures != "" {
		s.Define(architectures, value.Text("unknown"))
	}
	if !isFile(s.Host, name) {
		return capture(s, captured, name+" does not exist", noSuchFile(name))
	}
	if s.Host.Platform != paths.Darwin {
		return capture(s, captured, "READ_MACHO support not available on this platform.", errors.New("this works only on macOS"))
	}
	image, err := load(s.Host, name, parseMachO)
	if err != nil {
		return capture(s, captured, name+" is not a valid Macho-O file", err)
	}
	if architectures != "" {
		s.Define(architectures, value.Strings(image.architectures))
	}
	return nil
}

// capture stores CMake's text for a failure if the script named a variable for
// it, and otherwise returns the error.
func capture(s *core.State, variable, text string, err error) error {
	if variable == "" {
		return err
	}
	s.Define(variable, value.Text(text))
	return nil
}

// checkKeywords rejects stray arguments, and keywords with no value that need one.
func checkKeywords(keywords core.Keywords, parsed core.Parsed) error {
	if len(parsed.Unparsed) > 0 {
		return fmt.Errorf("unknown argument %q", parsed.Unparsed[0])
	}
	for _, keyword := range keywords {
		if keyword.One != nil && slices.Contains(parsed.Missing, keyword.Name) {
			return fmt.Errorf("%s needs a value", keyword.Name)
		}
	}
	return nil
}

func isFile(h *host.Host, name string) bool { return h.Exists(name) && !h.IsDir(name) }

func noSuchFile(name string) error { return fmt.Errorf("the file %q does not exist", name) }

// load opens a file for a parser, which must keep no reference to it.
func load[T any](h *host.Host, name string, parse func(io.ReaderAt) (*T, error)) (*T, error) {
	file, err := h.Open(name)
	if err != nil {
		return nil, fmt.Errorf("cannot read %q: %s", name, fileops.ErrorText(err))
	}
	defer file.Close()
	parsed, err := parse(file)
	if err != nil {
		return nil, fmt.Errorf("cannot read %q: %w", name, err)
	}
	return parsed, nil
}

// cString returns the text up to the first NUL from an offset.
func cString(data []byte, offset uint64) (string, bool) {
	if offset >= uint64(len(data)) {
		return "", false
	}
	text, _, _ := bytes.Cut(data[offset:], []byte{0})
	return string(text), true
}
