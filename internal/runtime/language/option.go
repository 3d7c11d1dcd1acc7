package language

import (
	"github.com/cm2go/cm2go/internal/policy"
	"github.com/cm2go/cm2go/internal/runtime/core"
	"github.com/cm2go/cm2go/internal/runtime/value"
)

func option(s *core.State, args []core.Value) error {
	name, v, doc := args[0].String(), s.VarOf(args[0]), args[1].String()
	status, wasNormal := s.Policy(policy.OptionKeepsVariable), s.Normal(v).IsSet()
	if status == policy.New && wasNormal {
		return nil
	}
	if entry := s.Cache(name); entry != nil && entry.Type != core.Uninitialized {
		entry.Help = doc
		return nil
	}
	s.DefineCache(name, value.Flag(len(args) == 3 && args[2].IsOn(), "ON", "OFF"), "BOOL", doc, false)
	if status != policy.New {
		s.Hide(v)
	}
	if status == policy.Unset && wasNormal {
		s.WarnPolicy(policy.OptionKeepsVariable, "option() removes the normal variable "+name+".")
	}
	return nil
}
