package check

import (
	"slices"
	"strings"

	"github.com/cm2go/cm2go/internal/frontend"
	"github.com/cm2go/cm2go/internal/policy"
	"github.com/cm2go/cm2go/internal/runtime/value"
)

// needsPolicy warns of what happens because a policy is not set, if it is not.
func (c *checker) needsPolicy(id policy.ID, at frontend.Pos, effect string) {
	if c.program.policies[id] != policy.Unset || int(id) >= policy.CountAt(policy.ReleaseOf(c.builtins.version)) {
		return
	}
	release := id.Introduced()
	if oldest := policy.SupportOf(c.builtins.version).Current; release.Before(oldest) {
		release = oldest
	}
	c.report(Warning, unsetPolicy, at, "policy %v is not set, so %s", id, effect).
		suggest("start the script with cmake_minimum_required(VERSION %v) or later", release)
}

// policyUse finds the calls, other than conditions, whose result visibly
// depends on a policy.
func (c *checker) policyUse(call call) {
	ws := call.words
	switch subcommand := ws.at(0); {
	case call.Lower == "return" && len(ws) > 0:
		c.needsPolicy(policy.ReturnArguments, ws[0].Pos, "return() ignores its arguments")
	case call.Lower == "list" && c.usage.has(ws.at(1), getsGap) && subcommand != "APPEND" && subcommand != "PREPEND":
		c.needsPolicy(policy.EmptyListElements, ws[1].Pos, "list() drops the empty elements of "+ws[1].value)
	case call.Lower == "file" && subcommand == "REAL_PATH" && len(ws) > 1 && strings.Contains(ws[1].Text, "/.."):
		c.needsPolicy(policy.RealPathResolvesFirst, ws[1].Pos, `".." is removed before links are followed`)
	case call.Lower == "string" && subcommand == "REGEX" && ws.is(1, "REPLACE") && ws.is(3, "") && repeatsAtStart(ws.at(2)):
		c.needsPolicy(policy.AnchorOnce, ws[2].Pos, "^ matches again after each replacement")
	}
}

// repeatsAtStart reports whether an anchored pattern can match again where its
// first match ended: it does not end in a repetition or at the end of the text.
func repeatsAtStart(pattern string) bool {
	return len(pattern) > 1 && pattern[0] == '^' && !strings.ContainsAny(pattern[len(pattern)-1:], "$*+")
}

// hasGap reports whether the values of a set() make a list with an empty element.
func hasGap(values words) bool {
	return slices.ContainsFunc(values, func(w word) bool {
		return w.known && (w.value == "" && len(values) > 1 || w.value != "" && slices.Contains(value.Split(w.value, true), ""))
	})
}
