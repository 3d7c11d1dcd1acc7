package core

import (
	"errors"
	"fmt"
	"slices"
)

type blockScopes struct {
	variables, policies bool
	propagated          []Var
}

func (s *State) parseBlock(args []Value) (blockScopes, error) {
	var scopes, names []string
	parsed := Keywords{{Name: "SCOPE_FOR", Many: &scopes}, {Name: "PROPAGATE", Many: &names}}.Parse(args)
	if len(parsed.Unparsed) > 0 {
		return blockScopes{}, fmt.Errorf("expected SCOPE_FOR or PROPAGATE, found %q", parsed.Unparsed[0])
	}
	if slices.Contains(parsed.Missing, "SCOPE_FOR") {
		return blockScopes{}, errors.New("SCOPE_FOR needs VARIABLES or POLICIES")
	}
	b := blockScopes{variables: len(scopes) == 0, policies: len(scopes) == 0}
	for _, scope := range scopes {
		switch scope {
		case "VARIABLES":
			b.variables = true
		case "POLICIES":
			b.policies = true
		default:
			return b, fmt.Errorf("SCOPE_FOR takes VARIABLES or POLICIES, not %q", scope)
		}
	}
	if len(names) > 0 && !b.variables {
		return b, errors.New("PROPAGATE needs a scope for VARIABLES")
	}
	for _, name := range names {
		b.propagated = append(b.propagated, s.Var(name))
	}
	return b, nil
}

// Block is block().
func (s *State) Block(body func(), args []Value) {
	if s.leaving != none {
		return
	}
	args = s.Push(args)
	b, err := s.parseBlock(args)
	if s.Pop(args); err != nil {
		s.Fail("block: " + err.Error())
	}
	var scope Scope
	outerPolicies, outerLoops := 0, len(s.loops)
	if b.policies {
		s.PushPolicy()
	}
	if b.variables {
		// It is the variable scope within which PUSH and POP must balance.
		outerPolicies = s.enterPolicies(nil, false)
		scope = s.PushScope()
	}

	body()

	s.line = 0
	var returned []Var
	if s.leaving == returning {
		returned = s.propagated
	}
	s.interlude(func() {
		s.endLoops(outerLoops)
		s.propagate(returned)
		s.propagate(b.propagated)
		if b.variables {
			s.PopScope(scope)
			s.leavePolicies(outerPolicies, false)
		}
		if b.policies && s.CanPopPolicy() {
			s.PopPolicy()
		} else if b.policies {
			s.failUnbalancedPolicies(s.policyBase + 1)
		}
	})
}
