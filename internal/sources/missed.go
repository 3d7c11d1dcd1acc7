package sources

import (
	"cmp"
	"slices"
)

// miss is a reason to name a line in Set.Missed. Whether it holds is known
// only when all has been followed.
type miss struct {
	text, embed string
	// matches are the files that a computed name may mean. The miss is void if
	// all of them got into the program in some other way.
	matches []string
	// absent says that a file does not exist. The miss is void if the line
	// reached another: not every combination of values occurs in a run.
	absent bool
}

// miss records the first reason for the current line, or a firmer one.
func (f *follower) miss(m miss) {
	if f.file.Module && f.cmakeRoot != "" {
		return // an installation's modules cater for much that a script never reaches
	}
	if old, ok := f.misses[f.place]; !ok || old.absent && !m.absent {
		f.misses[f.place] = m
	}
}

// loadedAt returns the program's own file at a path, or nil.
func (c *collector) loadedAt(disk string) *File {
	rel, _ := relative(c.root, disk)
	return c.loaded[fileKey{path: rel}]
}

func (c *collector) missed() []Missed {
	var missed []Missed
	isLeftOut := func(disk string) bool { return !c.taken[c.loadedAt(disk)] }
	for at, m := range c.misses {
		if m.absent && len(at.file.Includes[at.line]) > 0 || m.matches != nil && !slices.ContainsFunc(m.matches, isLeftOut) {
			continue
		}
		missed = append(missed, Missed{File: at.file.Name, Line: at.line, Text: m.text, Embed: m.embed})
	}
	slices.SortFunc(missed, func(a, b Missed) int { return cmp.Or(cmp.Compare(a.File, b.File), cmp.Compare(a.Line, b.Line)) })
	return missed
}
