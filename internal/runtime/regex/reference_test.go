package regex

import (
	"math/rand/v2"
	"strings"
)

// reference is the plainest backtracker over a parsed pattern, with none of the
// engine's analysis or shortcuts.
type reference struct {
	branches [][]node
	subject  string
	groups   int
	begin    int
	match    Match
	// steps counts down; a result that took more is void, since this matcher can
	// take exponential time.
	steps int
}

const referenceSteps = 200_000

func noMatch(groups int) Match {
	m := Match{Groups: min(groups, visibleGroups)}
	for n := range m.Groups {
		m.Start[n], m.End[n] = -1, -1
	}
	return m
}

// find looks for a match from an offset on, but not an empty one at notEmptyAt.
func (r *reference) find(from, notEmptyAt int) bool {
	for start := from; start <= len(r.subject); start++ {
		r.match = noMatch(r.groups)
		if r.alternation(r.branches, start, func(end int) bool {
			r.match.Start[0], r.match.End[0] = start, end
			return end != notEmptyAt
		}) {
			return true
		}
	}
	return false
}

func (r *reference) alternation(branches [][]node, pos int, then func(int) bool) bool {
	for _, branch := range branches {
		if r.sequence(branch, pos, then) {
			return true
		}
	}
	return false
}

func (r *reference) sequence(pieces []node, pos int, then func(int) bool) bool {
	if len(pieces) == 0 {
		return then(pos)
	}
	n := &pieces[0]
	rest := func(pos int) bool { return r.sequence(pieces[1:], pos, then) }
	var star func(int) bool
	star = func(pos int) bool { return r.atom(n, pos, star) || rest(pos) }
	switch n.quantifier {
	case '*':
		return star(pos)
	case '+':
		return r.atom(n, pos, star)
	case '?':
		return r.atom(n, pos, rest) || rest(pos)
	}
	return r.atom(n, pos, rest)
}

func (r *reference) atom(n *node, pos int, then func(int) bool) bool {
	if r.steps--; r.steps < 0 {
		return false
	}
	switch n.kind {
	case literalNode:
		return strings.HasPrefix(r.subject[pos:], n.text) && then(pos+len(n.text))
	case classNode:
		return pos < len(r.subject) && n.class.has(r.subject[pos]) && then(pos+1)
	case beginNode:
		return pos == r.begin && then(pos)
	case endNode:
		return pos == len(r.subject) && then(pos)
	}
	return r.alternation(n.branches, pos, func(end int) bool {
		before := r.match
		if n.group < visibleGroups {
			r.match.Start[n.group], r.match.End[n.group] = pos, end
		}
		if then(end) {
			return true
		}
		r.match = before
		return false
	})
}

// referenceScan lists the matches of a valid pattern, empty ones included. It
// reports false if that takes too long.
func referenceScan(pattern, subject string, anchorOnce bool) (matches []Match, ok bool) {
	pattern, _, _ = strings.Cut(pattern, "\x00")
	r := reference{steps: referenceSteps}
	r.subject, _, _ = strings.Cut(subject, "\x00")
	r.branches, r.groups, _ = new(Compiler).parse(pattern)
	for from, notEmptyAt := 0, -1; r.find(from, notEmptyAt); {
		matches = append(matches, r.match)
		from, notEmptyAt = r.match.End[0], -1
		if r.match.Start[0] == from {
			notEmptyAt = from
		}
		if !anchorOnce {
			r.begin = from
		}
	}
	return matches, r.steps >= 0
}

// generator makes patterns and subjects over so few bytes that they often match.
type generator struct{ *rand.Rand }

func newGenerator(seed uint64) generator { return generator{rand.New(rand.NewPCG(seed, 0))} }

func (g generator) pick(choices ...string) string { return choices[g.IntN(len(choices))] }

func (g generator) repeat(most int, item func() string) string {
	var text strings.Builder
	for range g.IntN(most + 1) {
		text.WriteString(item())
	}
	return text.String()
}

// pattern is well formed, apart from repeating what may be empty, three times in
// four; otherwise it is a jumble of special bytes.
func (g generator) pattern() string {
	if g.IntN(4) > 0 {
		return g.alternation(3)
	}
	return g.repeat(8, func() string {
		return g.pick("a", "b", "c", "-", "-", "[", "[", "]", "]", "^", "$", ".", "(", ")", "|", "*", "+", "?", `\`, "\xe9")
	})
}

func (g generator) alternation(depth int) string {
	branch := g.repeat(4, func() string { return g.atom(depth) + g.pick("", "", "", "", "*", "+", "?") })
	if g.IntN(4) == 0 {
		return branch + "|" + g.alternation(depth)
	}
	return branch
}

func (g generator) atom(depth int) string {
	if depth > 0 && g.IntN(4) == 0 {
		return "(" + g.alternation(depth-1) + ")"
	}
	return g.pick("a", "a", "b", "b", "c", "ab", "abc", ".", ".", "[ab]", "[^a]", "[^ab]", "[a-c]", "[]-]", "[c]", `\.`, "^", "$")
}

func (g generator) subject() string {
	longest := [...]int{3, 8, 8, 16, 16, 40, 40, 600}[g.IntN(8)]
	return g.repeat(longest, func() string {
		if g.IntN(12) == 0 {
			return g.pick("-", "]", ".", "^", "\n", "\xe9", `\`, "d")
		}
		return g.pick("a", "a", "b", "b", "c")
	})
}
