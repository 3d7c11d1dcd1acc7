package language

import (
	"errors"
	"fmt"

	"github.com/cm2go/cm2go/internal/policy"
	"github.com/cm2go/cm2go/internal/runtime/core"
	"github.com/cm2go/cm2go/internal/runtime/value"
)

func parsePolicy(s *core.State, name core.Value) (policy.ID, error) {
	id, ok := policy.Parse(name.String(), s.Host.Version)
	if !ok {
		return 0, fmt.Errorf("CMake %s has no policy %q", s.Host.Version, name.String())
	}
	return id, nil
}

func policySet(s *core.State, args []core.Value) error {
	status := policy.New
	if args[1].Is("OLD") {
		status = policy.Old
	} else if !args[1].Is("NEW") {
		return fmt.Errorf("expected OLD or NEW, found %q", args[1].String())
	}
	id, err := parsePolicy(s, args[0])
	if err == nil && status == policy.Old {
		err = allowOld(s, id)
	}
	if err == nil {
		s.ChangePolicies(func(set *policy.Set) { set[id] = status })
	}
	return err
}

func allowOld(s *core.State, id policy.ID) error {
	switch support := policy.SupportOf(s.Host.Version); {
	case id < support.Removed:
		return fmt.Errorf("CMake %s no longer has the OLD behaviour of policy %s", s.Host.Version, id)
	case id < support.Deprecated && !isTurnedOff(s, "CMAKE_WARN_DEPRECATED"):
		s.Deprecate(fmt.Sprintf("The OLD behaviour of policy %s is deprecated, and a later CMake will lack it.", id))
	}
	return nil
}

func policyGet(s *core.State, args []core.Value) error {
	if len(args) == 3 && !args[2].Is("PARENT_SCOPE") {
		return fmt.Errorf("unexpected argument %q", args[2].String())
	}
	id, err := parsePolicy(s, args[0])
	if err != nil {
		return err
	}
	status := s.Policy(id)
	if len(args) == 3 { // undocumented, but CMake's modules use it
		status = s.OuterPolicy(id)
	}
	s.Assign(args[1], value.Text(status.String()))
	return nil
}

func policyGetWarning(s *core.State, args []core.Value) error {
	id, err := parsePolicy(s, args[0])
	if err == nil {
		s.Assign(args[1], value.Text(core.PolicyWarning(id, "")))
	}
	return err
}

func policyPush(s *core.State, args []core.Value) error {
	if len(args) > 0 {
		return errors.New("takes no arguments")
	}
	s.PushPolicy()
	return nil
}

func policyPop(s *core.State, args []core.Value) error {
	if len(args) > 0 {
		return errors.New("takes no arguments")
	}
	s.PopPolicy()
	return nil
}
