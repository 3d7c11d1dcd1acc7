package property

import (
	"fmt"

	"github.com/cm2go/cm2go/internal/policy"
	"github.com/cm2go/cm2go/internal/runtime/core"
	"github.com/cm2go/cm2go/internal/runtime/value"
)

// fileProperties holds the SOURCE and INSTALL scopes of a run. Nothing is built
// or installed from them, but a script can read back what it set.
type fileProperties struct{ sources, installed table }

// A table maps the name of a file to its properties.
type table map[string]*core.Properties

// of returns the properties of a file, for changing.
func (t *table) of(name string) *core.Properties {
	if *t == nil {
		*t = table{}
	}
	if (*t)[name] == nil {
		(*t)[name] = new(core.Properties)
	}
	return (*t)[name]
}

// sourceKey identifies a source file. CMake cleans a full path, but compares a
// relative one as it is spelt.
func sourceKey(s *core.State, name string) string {
	if s.Host.Platform.IsAbsolute(name) {
		return s.Host.Platform.Collapse(name, s.SourceDir())
	}
	return s.Host.Abs(name)
}

func isSourceList(property string) bool {
	return property == "INCLUDE_DIRECTORIES" || property == "COMPILE_OPTIONS" || property == "COMPILE_DEFINITIONS"
}

func sourceProperty(s *core.State, name, property string) (core.Value, error) {
	properties := core.Local[fileProperties](s).sources[sourceKey(s, name)]
	switch property {
	case "GENERATED":
		return value.Bit(properties.Get(property).IsOn()), nil
	case "LANGUAGE":
		return properties.Get(property).OrEmpty(), nil
	case "LOCATION":
		if !properties.Get("GENERATED").IsOn() && !s.Host.Exists(name) {
			return core.Value{}, fmt.Errorf("cannot find the source file %q", name)
		}
		return value.Text(s.Host.Platform.Collapse(name, s.SourceDir())), nil
	}
	return properties.Get(property), nil
}

func changeSource(s *core.State, name string, c change) {
	if isSourceList(c.property) {
		c.keepList()
	}
	if c.property != "GENERATED" || mayChangeGenerated(s, c) {
		c.applyTo(core.Local[fileProperties](s).sources.of(sourceKey(s, name)))
	}
}

// mayChangeGenerated applies CMP0118 and CMP0163, under which GENERATED can only
// be switched on.
func mayChangeGenerated(s *core.State, c change) bool {
	var objections []string
	if !value.Join(c.values).IsOn() {
		objections = append(objections, "GENERATED can only be set to a true value")
	}
	if c.operation != replace {
		objections = append(objections, "GENERATED cannot be appended to")
	}
	if len(objections) > 0 && (s.Policy(policy.GeneratedIsGlobal) == policy.New || s.Policy(policy.GeneratedIsVisible) == policy.New) {
		s.AuthorWarn(objections[0] + ", so it stays as it is.")
		return false
	}
	if s.Policy(policy.GeneratedIsGlobal) == policy.Unset {
		for _, objection := range objections {
			s.WarnPolicy(policy.GeneratedIsGlobal, "Under the NEW behaviour, "+objection+".")
		}
	}
	return true
}

// changeInstalled differs from the other scopes in that any append adds an
// element, even an empty one.
func changeInstalled(s *core.State, name string, c change) {
	properties := core.Local[fileProperties](s).installed.of(name)
	old, added := properties.Get(c.property), value.Join(c.values).Shared()
	switch {
	case c.operation == replace:
		c.applyTo(properties)
	case old.IsSet():
		properties.Set(c.property, value.Extend(old, []core.Value{added}))
	default:
		properties.Set(c.property, added)
	}
}
