package check

import (
	"maps"
	"slices"

	"github.com/cm2go/cm2go/internal/dialect"
	"github.com/cm2go/cm2go/internal/policy"
	"github.com/cm2go/cm2go/internal/sources"
)

// program is the code that may run in one process with a file: every file that
// is included by a root which includes that file. A root is a listfile that no
// other includes.
type program struct {
	outlines []*outline
	own      *outline
	byName   map[string][]definition // filled on demand
	// root is true if the file is its own root.
	root bool
	// partial is true if a root is a library, so the script that would run all
	// this is out of sight.
	partial bool
	// open is true if it runs or defines something that could not be seen.
	open bool
	// policies is how the program sets each policy. Where that is up to a
	// script out of sight, they read as NEW and assumed is true.
	policies policy.Set
	assumed  bool
}

// programsOf finds the program of each listfile that is to be checked.
func programsOf(set *sources.Set) map[*sources.File]*program {
	outlines, included := map[*sources.File]*outline{}, map[*sources.File]bool{}
	for _, file := range set.Files {
		outlines[file] = outlineOf(file)
		for _, other := range outlines[file].includes {
			included[other] = included[other] || other != file
		}
	}
	started := map[*sources.File]bool{}
	for _, o := range outlines {
		for _, child := range o.children {
			started[child] = true
		}
	}
	for _, entry := range set.Entries {
		started[entry] = true
	}

	programs := map[*sources.File]*program{}
	addRoot := func(root *sources.File) {
		reached := reach(root, outlines)
		whole := &program{outlines: reached, partial: outlines[root].library || !started[root]}
		whole.summarise(set.Version)
		for _, o := range reached {
			if p := programs[o.file]; p != nil {
				p.merge(whole)
			} else if !o.file.Module {
				p := *whole
				p.own, p.root, p.byName = o, o.file == root, map[string][]definition{}
				programs[o.file] = &p
			}
		}
	}
	for _, file := range set.Files {
		if file.Tree != nil && !file.Module && !included[file] {
			addRoot(file)
		}
	}
	for _, file := range set.Files { // files that include each other
		if file.Tree != nil && !file.Module && programs[file] == nil {
			addRoot(file)
		}
	}
	return programs
}

// reach lists a file and all that it includes.
func reach(root *sources.File, outlines map[*sources.File]*outline) []*outline {
	reached, seen := []*outline{outlines[root]}, map[*sources.File]bool{root: true}
	for i := 0; i < len(reached); i++ {
		for _, file := range reached[i].includes {
			if !seen[file] {
				seen[file] = true
				reached = append(reached, outlines[file])
			}
		}
	}
	return reached
}

func (p *program) summarise(version dialect.Version) {
	p.policies, p.assumed = *policy.Initial(version), p.partial
	for _, o := range p.outlines {
		p.open = p.open || o.open
		if !o.file.Module {
			p.assumed = p.assumed || o.computesPolicies
			setPolicies(&p.policies, &o.policies)
		}
	}
	if p.assumed {
		setPolicies(&p.policies, &modernPolicies)
	}
}

// setPolicies fills in the policies that are still unset.
func setPolicies(policies, from *policy.Set) {
	for id, status := range from {
		if policies[id] == policy.Unset {
			policies[id] = status
		}
	}
}

// modernPolicies has every policy NEW.
var modernPolicies = policy.Set(slices.Repeat([]policy.Status{policy.New}, len(policy.Set{})))

// merge widens a program by another that holds the same file.
func (p *program) merge(other *program) {
	p.partial, p.open, p.assumed = p.partial || other.partial, p.open || other.open, p.assumed || other.assumed
	setPolicies(&p.policies, &other.policies)
	seen := map[*outline]bool{}
	for _, o := range p.outlines {
		seen[o] = true
	}
	p.outlines = slices.Clip(p.outlines)
	for _, o := range other.outlines {
		if !seen[o] {
			p.outlines = append(p.outlines, o)
		}
	}
}

// definitions returns the functions and macros of a name, the one with the
// fewest parameters first.
func (p *program) definitions(name string) []definition {
	found, ok := p.byName[name]
	if !ok {
		for _, o := range p.outlines {
			found = append(found, o.definitions[name]...)
		}
		slices.SortStableFunc(found, func(a, b definition) int { return a.parameters - b.parameters })
		p.byName[name] = found
	}
	return found
}

func (p *program) definedNames() []string {
	var names []string
	for _, o := range p.outlines {
		names = slices.AppendSeq(names, maps.Keys(o.definitions))
	}
	slices.Sort(names)
	return names
}

func (p *program) any(test func(*outline) bool) bool { return slices.ContainsFunc(p.outlines, test) }
