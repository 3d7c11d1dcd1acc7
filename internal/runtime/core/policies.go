package core

import (
	"fmt"

	"github.com/cm2go/cm2go/internal/policy"
)

// policyStack has an entry for each call only once something needs the stack: most
// functions and macros just put the policies of their definition in force.
type policyStack struct {
	policies []policyEntry
	// policyBase is how many entries lie below the current file, call or block,
	// which cannot pop them.
	policyBase int
}

type policyEntry struct {
	set *policy.Set
	// weak entries pass each change on to the entry below.
	weak    bool
	changed bool
}

func (s *State) initPolicies() {
	s.policy = policy.Initial(s.Host.Version)
	s.policies, s.policyBase = append(make([]policyEntry, 0, 16), policyEntry{set: s.policy}), 1
}

// Policy returns the status of a policy.
func (s *State) Policy(id policy.ID) policy.Status { return s.policy[id] }

// stackPolicies gives an entry to each running call that has none. Those are the innermost.
func (s *State) stackPolicies() {
	f := s.top
	for f.kind == callFrame || f.isCall() && f.flags&hasPolicies == 0 {
		f = f.caller
	}
	for f != s.top {
		if f = f.callee; f.isCall() {
			f.outerPolicies, s.policyBase = int32(s.policyBase), len(s.policies)
			s.policies = append(s.policies, policyEntry{set: f.definition.policies, weak: true})
			f.flags |= hasPolicies
		}
	}
}

// ChangePolicies applies change to the current policies.
func (s *State) ChangePolicies(change func(*policy.Set)) {
	s.stackPolicies()
	for i := len(s.policies) - 1; i >= 0; i-- {
		entry := &s.policies[i]
		set := *entry.set
		change(&set)
		if entry.changed = true; set != *entry.set {
			entry.set = new(set)
		}
		if !entry.weak {
			break
		}
	}
	s.truncatePolicies(len(s.policies))
}

// WarnPolicy warns that the script depends on a policy that it has not set.
func (s *State) WarnPolicy(id policy.ID, difference string) {
	s.AuthorWarn(PolicyWarning(id, difference))
}

// CheckRetired is the start of a command that a policy retires, in favour of what is advised.
func (s *State) CheckRetired(id policy.ID, advice string) error {
	switch s.policy[id] {
	case policy.New:
		return fmt.Errorf("policy %s forbids this command; %s", id, advice)
	case policy.Unset:
		s.WarnPolicy(id, "This command is deprecated; "+advice+".")
	}
	return nil
}

// PolicyWarning words the warning about a policy that is not set.
func PolicyWarning(id policy.ID, difference string) string {
	return fmt.Sprintf("Policy %s is not set, so the behaviour of CMake before %s applies. "+
		"Choose with cmake_minimum_required() or cmake_policy().\n%s", id, id.Introduced(), difference)
}

// PushPolicy is cmake_policy(PUSH).
func (s *State) PushPolicy() {
	s.stackPolicies()
	s.policies = append(s.policies, policyEntry{set: s.policy})
}

// CanPopPolicy reports whether the current file, call or block has an entry of its own.
func (s *State) CanPopPolicy() bool {
	s.stackPolicies()
	return len(s.policies) > s.policyBase
}

// PopPolicy is cmake_policy(POP).
func (s *State) PopPolicy() {
	if !s.CanPopPolicy() {
		s.Fail(unmatchedPop)
	}
	s.truncatePolicies(len(s.policies) - 1)
}

const (
	unmatchedPop  = "cmake_policy(POP) has no cmake_policy(PUSH) before it."
	unmatchedPush = "cmake_policy(PUSH) has no cmake_policy(POP) after it."
)

func (s *State) truncatePolicies(length int) {
	s.policies = s.policies[:length]
	s.policy = s.policies[length-1].set
}

// enterPolicies starts a body that must balance its own PUSH and POP, and gives
// it an entry unless set is nil. It returns what leavePolicies needs.
func (s *State) enterPolicies(set *policy.Set, weak bool) (outerBase int) {
	s.stackPolicies()
	outerBase, s.policyBase = s.policyBase, len(s.policies)
	if set != nil {
		s.policies, s.policy = append(s.policies, policyEntry{set: set, weak: weak}), set
	}
	return outerBase
}

func (s *State) leavePolicies(outerBase int, hadEntry bool) {
	expected := s.policyBase
	if hadEntry {
		expected++
	}
	if len(s.policies) != expected {
		s.failUnbalancedPolicies(expected)
	}
	s.truncatePolicies(s.policyBase)
	s.policyBase = outerBase
}

// failUnbalancedPolicies stops the script once the command that entered the
// current frame is done. The entry script was entered by none, and so goes on.
func (s *State) failUnbalancedPolicies(expected int) {
	if len(s.policies) < expected {
		s.Error(unmatchedPop)
	} else {
		s.Error(unmatchedPush)
	}
	if s.top.height > 1 {
		s.top.flags |= failed
	}
}

// OuterPolicy is Policy without the top entry of the stack: in a function, what its caller has.
func (s *State) OuterPolicy(id policy.ID) policy.Status {
	s.stackPolicies()
	return s.policies[max(len(s.policies)-2, 0)].set[id]
}
