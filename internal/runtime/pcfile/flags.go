package pcfile

import (
	"slices"
	"strings"
)

// A Mangling adapts the flags that name directories to the system at hand.
type Mangling struct {
	Option     string   // "-I" or "-L"
	Sysroot    string   // goes in front of each directory
	SystemDirs []string // flags that name one of these are dropped
	ByPrefix   bool     // and so are those whose directory merely starts with one
}

// Apply returns the mangled line, with its spacing kept, and the flags in it.
func (m Mangling) Apply(line string) (mangled string, flags []string) {
	var out strings.Builder
	for rest := strings.TrimLeft(line, spaces); rest != ""; {
		flag, after := cutAtAny(rest, spaces)
		rest = strings.TrimLeft(after, spaces)
		if dir, ok := strings.CutPrefix(flag, m.Option); ok {
			if m.isSystem(m.Sysroot + dir) {
				continue
			}
			flag = m.Option + m.Sysroot + dir
		}
		flags = append(flags, flag)
		out.WriteString(flag)
		out.WriteString(after[:len(after)-len(rest)])
	}
	return out.String(), flags
}

func (m Mangling) isSystem(dir string) bool {
	return slices.ContainsFunc(m.SystemDirs, func(system string) bool {
		return dir == system || m.ByPrefix && strings.HasPrefix(dir, system)
	})
}
