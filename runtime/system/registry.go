package system

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/cm2go/cm2go/internal/runtime/core"
	"github.com/cm2go/cm2go/internal/runtime/registry"
	"github.com/cm2go/cm2go/internal/runtime/value"
)

// defaultValue is what scripts call the value that has no name.
const defaultValue = "(default)"

// queryRegistry is QUERY WINDOWS_REGISTRY. A query that fails is no error: it
// leaves the result empty and explains itself in ERROR_VARIABLE.
func queryRegistry(s *core.State, variable string, args []core.Value) error {
	if len(args) == 0 {
		return errors.New("WINDOWS_REGISTRY needs a key")
	}
	var name, view, separator, errorVariable string
	var valueNames, subKeys bool
	parsed := core.Keywords{
		{Name: "VALUE", One: &name},
		{Name: "VALUE_NAMES", Flag: &valueNames},
		{Name: "SUBKEYS", Flag: &subKeys},
		{Name: "VIEW", One: &view},
		{Name: "SEPARATOR", One: &separator},
		{Name: "ERROR_VARIABLE", One: &errorVariable},
	}.Parse(args[1:])
	views := registry.Views(cmp.Or(view, "BOTH"), s.Lookup("CMAKE_SIZEOF_VOID_P").Atoi())
	if err := parsed.Check(); err != nil {
		return err
	}
	switch {
	case name != "" && (valueNames || subKeys) || valueNames && subKeys:
		return errors.New("only one of VALUE, VALUE_NAMES and SUBKEYS may be given")
	case views == nil:
		return fmt.Errorf("VIEW must be 64, 32, 64_32, 32_64, HOST, TARGET or BOTH, not %q", view)
	}

	var answer string
	var err error
	switch key := args[0].String(); {
	case valueNames:
		answer, err = listRegistry(registry.ValueNames, key, views)
	case subKeys:
		answer, err = listRegistry(registry.SubKeys, key, views)
	default:
		answer, err = readRegistry(s, key, name, cmp.Or(separator, ";"), views)
	}
	s.Define(variable, value.Text(answer))
	if errorVariable != "" {
		text := ""
		if err != nil {
			text = err.Error()
		}
		s.Define(errorVariable, value.Text(text))
	}
	return nil
}

// readRegistry returns the value from the first view that has it.
func readRegistry(s *core.State, key, name, separator string, views []registry.View) (text string, err error) {
	if strings.EqualFold(name, defaultValue) {
		name = ""
	}
	for _, view := range views {
		var v registry.Value
		if v, err = registry.ReadValue(key, name, view); err == nil {
			return v.Text(separator, s.Host.Env.Lookup)
		}
	}
	return "", err
}

// listRegistry merges the names in all views. It fails only if each of them does.
func listRegistry(list func(string, registry.View) ([]string, error), key string, views []registry.View) (string, error) {
	var names []string
	var failures []error
	for _, view := range views {
		found, err := list(key, view)
		if err != nil {
			failures = append(failures, err)
		}
		for _, name := range found {
			names = append(names, cmp.Or(name, defaultValue))
		}
	}
	if len(failures) == len(views) {
		return "", failures[len(failures)-1]
	}
	slices.Sort(names)
	return strings.Join(slices.Compact(names), ";"), nil
}
