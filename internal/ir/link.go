package ir

import (
	"slices"

	"github.com/cm2go/cm2go/internal/dialect"
	"github.com/cm2go/cm2go/internal/frontend"
	"github.com/cm2go/cm2go/internal/runtime/core"
	"github.com/cm2go/cm2go/internal/runtime/families"
	"github.com/cm2go/cm2go/internal/runtime/launch"
)

// linker collects the families of commands that a program can reach.
type linker struct {
	// providers lists, by command, the families that have some of it. The
	// families that every program has go by "".
	providers map[string][]provider
	linked    map[string]bool
}

type provider struct {
	family      string
	subcommands []core.Command
}

func newLinker(version dialect.Version) *linker {
	l := &linker{providers: map[string][]provider{}, linked: map[string]bool{}}
	add := func(name string, family *core.Family) {
		for _, command := range family.Commands {
			if command.Since <= version {
				l.providers[command.Name] = append(l.providers[command.Name], provider{name, command.Subcommands})
			}
		}
	}
	for _, family := range launch.Base() {
		add("", family)
	}
	for _, optional := range families.Optional() {
		add(optional.Package, optional.Family)
	}
	return l
}

func (l *linker) linkCommand(name string, args []frontend.Argument) {
	if subcommand, isKnown := wordAt(args, 0); isKnown {
		for _, p := range l.providers[name] {
			if slices.ContainsFunc(p.subcommands, func(c core.Command) bool { return c.Name == subcommand }) {
				l.linked[p.family] = true
				return
			}
		}
	}
	for _, p := range l.providers[name] {
		l.linked[p.family] = true
	}
}

// linkTools links "cmake -E". Its tar command brings every codec with it.
func (l *linker) linkTools(withTar bool) {
	l.linked["tool"], l.linked["process"] = true, true
	l.linked["archive"] = l.linked["archive"] || withTar
}

func (l *linker) families(all bool) []string {
	var names []string
	for _, optional := range families.Optional() {
		if all || l.linked[optional.Package] {
			names = append(names, optional.Package)
		}
	}
	slices.Sort(names)
	return names
}
