package jsontree

import (
	"slices"
	"sort"
)

// fanout is the most entries in a leaf and the most branches in an inner node.
// An edit copies one node on each level, so a larger one makes edits dearer.
const fanout = 16

type entry struct {
	name string // empty in an array
	node Node
}

// A sequence is an immutable B-tree of entries, addressed by position. Most are
// a single leaf. Removal never merges nodes: it cannot make the tree taller.
type sequence struct {
	size     int
	leaf     []entry
	branches []*sequence // none is empty
}

func newLeaf(entries []entry) sequence {
	return sequence{size: len(entries), leaf: entries}
}

func newInner(branches []*sequence) sequence {
	if len(branches) == 0 {
		return sequence{}
	}
	s := sequence{branches: branches}
	for _, branch := range branches {
		s.size += branch.size
	}
	return s
}

// newSequence takes ownership of entries.
func newSequence(entries []entry) sequence {
	if len(entries) <= fanout {
		return newLeaf(entries)
	}
	share := fanout
	for share*fanout < len(entries) {
		share *= fanout
	}
	var branches []*sequence
	for part := range slices.Chunk(entries, share) {
		branches = append(branches, new(newSequence(part)))
	}
	return newInner(branches)
}

// locate returns the branch that holds position i, and the position within it.
// The position past the end belongs to the last branch.
func (s *sequence) locate(i int) (branch, within int) {
	for branch < len(s.branches)-1 && i >= s.branches[branch].size {
		i -= s.branches[branch].size
		branch++
	}
	return branch, i
}

func (s *sequence) at(i int) *entry {
	for s.branches != nil {
		var b int
		b, i = s.locate(i)
		s = s.branches[b]
	}
	return &s.leaf[i]
}

// find searches a sequence that is in order of name.
func (s *sequence) find(name string) (position int, found bool) {
	for s.branches != nil {
		b := sort.Search(len(s.branches)-1, func(b int) bool { return s.branches[b+1].at(0).name > name })
		for _, skipped := range s.branches[:b] {
			position += skipped.size
		}
		s = s.branches[b]
	}
	i := sort.Search(len(s.leaf), func(i int) bool { return s.leaf[i].name >= name })
	return position + i, i < len(s.leaf) && s.leaf[i].name == name
}

// splice returns a copy of items with those from i up to j replaced.
func splice[T any](items []T, i, j int, with ...T) []T {
	return slices.Concat(items[:i], with, items[j:])
}

func (s *sequence) replace(i int, e entry) sequence {
	if s.branches == nil {
		return newLeaf(splice(s.leaf, i, i+1, e))
	}
	b, i := s.locate(i)
	return newInner(splice(s.branches, b, b+1, new(s.branches[b].replace(i, e))))
}

func (s *sequence) remove(i int) sequence {
	if s.branches == nil {
		return newLeaf(splice(s.leaf, i, i+1))
	}
	b, i := s.locate(i)
	if s.branches[b].size == 1 {
		return newInner(splice(s.branches, b, b+1))
	}
	return newInner(splice(s.branches, b, b+1, new(s.branches[b].remove(i))))
}

func (s *sequence) insert(i int, e entry) sequence {
	grown := s.grow(i, e)
	if grown.isOverfull() {
		left, right := grown.halves()
		return newInner([]*sequence{left, right})
	}
	return grown
}

// grow inserts an entry, and leaves it to the caller to split the top node.
func (s *sequence) grow(i int, e entry) sequence {
	if s.branches == nil {
		return newLeaf(splice(s.leaf, i, i, e))
	}
	b, i := s.locate(i)
	grown := s.branches[b].grow(i, e)
	if grown.isOverfull() {
		left, right := grown.halves()
		return newInner(splice(s.branches, b, b+1, left, right))
	}
	return newInner(splice(s.branches, b, b+1, &grown))
}

func (s *sequence) isOverfull() bool { return len(s.leaf)+len(s.branches) > fanout }

func (s *sequence) halves() (left, right *sequence) {
	const half = fanout / 2
	if s.branches == nil {
		return new(newLeaf(s.leaf[:half])), new(newLeaf(s.leaf[half:]))
	}
	return new(newInner(s.branches[:half])), new(newInner(s.branches[half:]))
}
