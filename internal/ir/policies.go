package ir

import (
	"strings"

	"github.com/cm2go/cm2go/internal/dialect"
	"github.com/cm2go/cm2go/internal/frontend"
	"github.com/cm2go/cm2go/internal/policy"
)

// policySurvey finds the policies that some command could make other than NEW.
type policySurvey struct {
	doubted [len(policy.Set{})]bool
}

func (ps *policySurvey) doubtFrom(first int) {
	for id := first; id < len(ps.doubted); id++ {
		ps.doubted[id] = true
	}
}

func (ps *policySurvey) observe(name string, args []frontend.Argument, version dialect.Version) {
	if name != "cmake_minimum_required" && name != "cmake_policy" {
		return
	}
	operation, isKnown := wordAt(args, 0)
	operand, operandIsKnown := wordAt(args, 1)
	switch {
	case isKnown && name == "cmake_policy" && operation != "SET" && operation != "VERSION":
	case !isKnown || !operandIsKnown:
		ps.doubtFrom(0)
	case operation == "SET":
		if status, _ := wordAt(args, 2); status != "NEW" {
			id, _ := policy.Parse(operand, version)
			ps.doubted[id] = true
		}
	default:
		ps.doubtFrom(policiesSetBy(args))
	}
}

// policiesSetBy counts the policies that the arguments "VERSION v [FATAL_ERROR]" make NEW.
func policiesSetBy(args []frontend.Argument) int {
	keyword, _ := wordAt(args, 0)
	versions, _ := wordAt(args, 1)
	last, isKnown := wordAt(args, 2)
	if keyword != "VERSION" || !isKnown || last != "" && last != "FATAL_ERROR" || len(args) > 3 {
		return 0
	}
	if _, most, isRange := strings.Cut(versions, "..."); isRange {
		versions = most
	}
	release, _, _ := policy.ParseRelease(versions)
	return policy.CountAt(release)
}

// staticPolicies returns the policies that are NEW wherever the program asks.
// That takes a first command in every script that sets them, and no command
// anywhere that could unset them.
func (sv *survey) staticPolicies(open bool) *policy.Set {
	static, ps := policy.Initial(sv.set.Version), sv.policies
	for _, file := range sv.set.Files {
		switch {
		case open:
			return static
		case file.Tree == nil || file.Module || len(file.Tree.Body) == 0:
		case file.Tree.Body[0].Lower != "cmake_minimum_required": // any listfile can be run with -P
			return static
		default:
			ps.doubtFrom(policiesSetBy(file.Tree.Body[0].Args))
		}
	}
	for id := range policy.CountAt(policy.ReleaseOf(sv.set.Version)) {
		if !ps.doubted[id] {
			static[id] = policy.New
		}
	}
	return static
}
