// Package json provides string(JSON).
//
// CMake parses the whole document on every call. Here a text is parsed once and
// remembered, and an array or object that a call returns stays a tree until the
// script looks at its text, so a loop of queries or edits does no parsing or
// printing at all.
package json

import (
	"errors"
	"fmt"
	"strings"

	"github.com/cm2go/cm2go/internal/dialect"
	"github.com/cm2go/cm2go/internal/runtime/core"
	"github.com/cm2go/cm2go/internal/runtime/value"
)

// Family holds the commands of this package.
var Family = &core.Family{Commands: []core.Command{
	{Name: "string", Subcommands: []core.Command{{Name: "JSON", Run: stringJSON, Min: 1}}},
}}

// A mode computes the result of a call from the document and what follows it.
type mode struct {
	name  string
	run   func(s *core.State, document core.Value, args []core.Value) (core.Value, error)
	since dialect.Version
}

// The modes are not Subcommands because ERROR_VARIABLE catches a wrong one too.
var modes = [...]mode{
	{name: "GET", run: get},
	{name: "GET_RAW", run: getRaw, since: dialect.V4_3},
	{name: "TYPE", run: typeOf},
	{name: "MEMBER", run: member},
	{name: "LENGTH", run: length},
	{name: "REMOVE", run: remove},
	{name: "SET", run: set},
	{name: "EQUAL", run: equal},
	{name: "STRING_ENCODE", run: stringEncode, since: dialect.V4_3},
}

// A failure is an error that ERROR_VARIABLE catches. Scripts can read its
// message, so the words are the ones that they get from CMake, slips included.
type failure struct {
	message string
	result  string // for the output variable
}

func (f *failure) Error() string { return strings.TrimSpace(f.message) }

func fail(message string) error { return &failure{message, "NOTFOUND"} }

// failAt is fail for a fault at the end of a path into the document.
func failAt(path []core.Value, format string, args ...any) error {
	return &failure{fmt.Sprintf(format, args...), join(path, "-") + "-NOTFOUND"}
}

func join(path []core.Value, separator string) string {
	return strings.Join(value.Texts(path), separator)
}

// string(JSON <out-var> [ERROR_VARIABLE <error-var>] <mode> <json-string> ...)
func stringJSON(s *core.State, args []core.Value) error {
	output, args := args[0], args[1:]
	if len(args) == 0 || !args[0].Is("ERROR_VARIABLE") {
		result, err := runMode(s, args)
		if err == nil {
			s.Assign(output, result)
		}
		return err
	}
	if len(args) == 1 {
		return errors.New("ERROR_VARIABLE needs a value")
	}
	result, err := runMode(s, args[2:])
	if f, caught := errors.AsType[*failure](err); caught {
		s.Assign(output, value.Text(f.result))
		message, _, _ := strings.Cut(f.message, "\x00") // it is a C string in CMake
		s.Assign(args[1], value.Text(message))
		return nil
	}
	if err == nil {
		s.Assign(args[1], value.Text("NOTFOUND"))
		s.Assign(output, result)
	}
	return err
}

func runMode(s *core.State, args []core.Value) (core.Value, error) {
	if len(args) == 0 {
		return core.Value{}, fail("missing mode argument")
	}
	name := args[0].String()
	for i := range modes {
		if m := &modes[i]; m.name == name && m.since <= s.Host.Version {
			if len(args) == 1 {
				return core.Value{}, fail("missing json string argument")
			}
			return m.run(s, args[1], args[2:])
		}
	}
	var known []string
	for _, m := range modes {
		if m.since <= s.Host.Version {
			known = append(known, m.name)
		}
	}
	choices := strings.Replace(strings.Join(known, ", "), "EQUAL", " EQUAL", 1)
	return core.Value{}, fail("got an invalid mode '" + name + "', expected one of " + choices)
}
