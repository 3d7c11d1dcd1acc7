package property

import (
	"errors"
	"fmt"

	"github.com/cm2go/cm2go/internal/policy"
	"github.com/cm2go/cm2go/internal/runtime/core"
	"github.com/cm2go/cm2go/internal/runtime/value"
)

// directoryProperty returns a property of the current directory.
func directoryProperty(s *core.State, name string) core.Value {
	switch name {
	case "VARIABLES":
		return value.Strings(s.VariableNames())
	case "CACHE_VARIABLES":
		return value.Strings(s.CacheNames())
	case "LISTFILE_STACK":
		return value.Strings(s.ListFileStack())
	case "SOURCE_DIR", "BINARY_DIR":
		return value.Text(s.SourceDir())
	case "PARENT_DIRECTORY", "SUBDIRECTORIES", "BUILDSYSTEM_TARGETS", "IMPORTED_TARGETS", "TESTS":
		return value.Text("")
	case "MACROS":
		if names := s.MacroNames(); len(names) > 0 {
			return value.Strings(names)
		}
	case "DEFINITIONS":
		if s.Policy(policy.PlainDefinitions) == policy.Unset {
			s.WarnPolicy(policy.PlainDefinitions, "DEFINITIONS is read as the built-in list of add_definitions flags, which is empty.")
		}
		if s.Policy(policy.PlainDefinitions) != policy.New {
			return value.Text("")
		}
	}
	v := s.DirectoryProperties.Get(name)
	switch {
	case v.IsSet():
		return v
	case name == "INCLUDE_REGULAR_EXPRESSION":
		return value.Text("^.*$")
	case isDirectoryList(name):
		return value.Text("")
	case isInherited(name):
		return s.GlobalProperties.Get(name)
	}
	return v
}

// isDirectoryList reports whether a directory always has the property, as a list.
func isDirectoryList(name string) bool {
	return isSourceList(name) || name == "LINK_OPTIONS" || name == "LINK_DIRECTORIES"
}

// isInherited reports whether CMake defines the property as INHERITED.
func isInherited(name string) bool {
	return name == "RULE_LAUNCH_COMPILE" || name == "RULE_LAUNCH_LINK" || name == "RULE_LAUNCH_CUSTOM"
}

func changeDirectory(s *core.State, c change) {
	if isDirectoryList(c.property) {
		c.keepList()
	}
	c.applyTo(&s.DirectoryProperties)
}

// getDirectoryProperty is get_directory_property(<variable> [DIRECTORY <dir>] <property>|DEFINITION <name>).
func getDirectoryProperty(s *core.State, args []core.Value) error {
	var v core.Value
	switch name := args[1].String(); {
	case (name == "DIRECTORY" || name == "DEFINITION") && len(args) == 2:
		return fmt.Errorf("a name must follow %s", name)
	case name == "DIRECTORY":
		return noSuch(directory, args[2].String())
	case name == "DEFINITION":
		v = s.Lookup(args[2].String())
	case name == "":
		return errors.New("the name of the property is empty")
	default:
		v = directoryProperty(s, name)
	}
	s.Assign(args[0], v.OrEmpty())
	return nil
}

// setDirectoryProperties is set_directory_properties(PROPERTIES <property> <value>...).
// CMake does not look at the first argument.
func setDirectoryProperties(s *core.State, args []core.Value) error {
	if len(args)%2 == 0 {
		return errors.New("each property needs one value")
	}
	for i := 1; i < len(args); i += 2 {
		name := args[i].String()
		if name == "VARIABLES" || name == "MACROS" {
			return fmt.Errorf("%s is read-only", name)
		}
		changeDirectory(s, change{property: name, values: args[i+1 : i+2]})
	}
	return nil
}
