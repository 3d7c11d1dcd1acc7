package property

import (
	"github.com/cm2go/cm2go/internal/runtime/core"
	"github.com/cm2go/cm2go/internal/runtime/value"
)

// globalProperty returns a GLOBAL property. Setting one that is computed has no effect.
func globalProperty(s *core.State, name string) core.Value {
	switch name {
	case "CACHE_VARIABLES":
		return value.Strings(s.CacheNames())
	case "COMMANDS":
		return value.Strings(s.CommandNames())
	case "CMAKE_ROLE":
		return value.Text("SCRIPT")
	case "IN_TRY_COMPILE", "GENERATOR_IS_MULTI_CONFIG":
		return value.Int(0)
	case "ENABLED_LANGUAGES":
		return value.Text("")
	}
	if features := knownFeatures(name); features != "" {
		return value.Text(features)
	}
	return s.GlobalProperties.Get(name)
}

// getCMakeProperty is get_cmake_property(<variable> <property>).
func getCMakeProperty(s *core.State, args []core.Value) error {
	var v core.Value
	switch name := args[1].String(); name {
	case "VARIABLES", "MACROS":
		v = directoryProperty(s, name).OrEmpty()
	case "COMPONENTS":
		v = value.Text("")
	default:
		if v = globalProperty(s, name); !v.IsSet() {
			v = value.Text("NOTFOUND")
		}
	}
	s.Assign(args[0], v)
	return nil
}
