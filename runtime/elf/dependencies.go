package elf

import (
	"cmp"
	"fmt"
	"maps"
	"os"
	"slices"
	"strings"

	"github.com/cm2go/cm2go/internal/dialect"
	"github.com/cm2go/cm2go/internal/policy"
	"github.com/cm2go/cm2go/internal/runtime/core"
	"github.com/cm2go/cm2go/internal/runtime/host"
	"github.com/cm2go/cm2go/internal/runtime/paths"
	"github.com/cm2go/cm2go/internal/runtime/regex"
	"github.com/cm2go/cm2go/internal/runtime/value"
)

// A linker follows the rules by which one system finds libraries.
type linker interface {
	// scan adds all that a file needs to the search.
	scan(file string, isExecutable bool) error
}

// search is one call of file(GET_RUNTIME_DEPENDENCIES).
type search struct {
	s                *core.State
	h                *host.Host
	directories      []string
	bundleExecutable string

	preInclude, preExclude, postInclude, postExclude filter
	alwaysExclude                                    filter

	resolved   map[string][]string // the paths found for each name
	unresolved map[string]bool
	rpaths     map[string][]string // of each path, on macOS
}

// filter selects libraries by their text, or by being the same file.
type filter struct {
	patterns, files []string
	regexes         []*regex.Regexp
}

// compile drops a pattern that is not valid: CMake prints a notice and goes on.
func (f *filter) compile(s *core.State) {
	for _, pattern := range f.patterns {
		if re, err := s.Regex(value.Text(pattern)); err != nil {
			s.PrintRegexNotice(err)
		} else {
			f.regexes = append(f.regexes, re)
		}
	}
}

// getRuntimeDependencies is file(GET_RUNTIME_DEPENDENCIES).
func getRuntimeDependencies(s *core.State, args []core.Value) error {
	d := &search{s: s, h: s.Host, resolved: map[string][]string{}, unresolved: map[string]bool{}, rpaths: map[string][]string{}}
	var out results
	var executables, libraries, modules []string
	keywords := core.Keywords{
		{Name: "RESOLVED_DEPENDENCIES_VAR", One: &out.resolved},
		{Name: "UNRESOLVED_DEPENDENCIES_VAR", One: &out.unresolved},
		{Name: "CONFLICTING_DEPENDENCIES_PREFIX", One: &out.conflictPrefix},
		{Name: "RPATH_PREFIX", One: &out.rpathPrefix},
		{Name: "BUNDLE_EXECUTABLE", One: &d.bundleExecutable},
		{Name: "EXECUTABLES", Many: &executables},
		{Name: "LIBRARIES", Many: &libraries},
		{Name: "MODULES", Many: &modules},
		{Name: "DIRECTORIES", Many: &d.directories},
		{Name: "PRE_INCLUDE_REGEXES", Many: &d.preInclude.patterns},
		{Name: "PRE_EXCLUDE_REGEXES", Many: &d.preExclude.patterns},
		{Name: "POST_INCLUDE_REGEXES", Many: &d.postInclude.patterns},
		{Name: "POST_EXCLUDE_REGEXES", Many: &d.postExclude.patterns},
		{Name: "POST_INCLUDE_FILES", Many: &d.postInclude.files},
		{Name: "POST_EXCLUDE_FILES", Many: &d.postExclude.files},
		{Name: "POST_EXCLUDE_FILES_STRICT", Many: &d.alwaysExclude.files},
	}
	if err := checkKeywords(keywords, keywords.Parse(args)); err != nil {
		return err
	}
	for _, f := range [...]*filter{&d.preInclude, &d.preExclude, &d.postInclude, &d.postExclude} {
		f.compile(s)
	}
	l, err := d.newLinker()
	if err != nil {
		return err
	}
	for i, file := range slices.Concat(executables, libraries, modules) {
		if err := l.scan(file, i < len(executables)); err != nil {
			return err
		}
	}
	return out.define(d)
}

// newLinker chooses the rules. The tool that CMake would run is only checked.
func (d *search) newLinker() (linker, error) {
	native := "linux+elf"
	switch d.h.Platform {
	case paths.Windows:
		native = "windows+pe"
	case paths.Darwin:
		native = "macos+macho"
	}
	var l linker
	var tools []string
	platform := cmp.Or(d.s.Lookup("CMAKE_GET_RUNTIME_DEPENDENCIES_PLATFORM").String(), native)
	switch platform {
	case "linux+elf":
		l, tools = &linuxLinker{search: d}, []string{"objdump"}
	case "windows+pe":
		l, tools = windowsLinker{d}, []string{"objdump", "dumpbin"}
	case "macos+macho":
		l, tools = darwinLinker{d}, []string{"otool"}
	default:
		return nil, fmt.Errorf("CMAKE_GET_RUNTIME_DEPENDENCIES_PLATFORM must be linux+elf, windows+pe or macos+macho, not %q", platform)
	}
	if tool := d.s.Lookup("CMAKE_GET_RUNTIME_DEPENDENCIES_TOOL").String(); tool != "" && !slices.Contains(tools, tool) {
		return nil, fmt.Errorf("CMAKE_GET_RUNTIME_DEPENDENCIES_TOOL must be %s for %s, not %q", strings.Join(tools, " or "), platform, tool)
	}
	return l, nil
}

func (d *search) matches(f filter, text string) bool {
	return slices.ContainsFunc(f.regexes, func(re *regex.Regexp) bool { return re.Matches(text) }) ||
		slices.ContainsFunc(f.files, func(file string) bool { return d.sameFile(file, text) })
}

func (d *search) sameFile(a, b string) bool {
	first, err1 := d.h.Stat(a)
	second, err2 := d.h.Stat(b)
	return err1 == nil && err2 == nil && (a == b || os.SameFile(first, second))
}

func (d *search) excludesName(name string) bool {
	return !d.matches(d.preInclude, name) && d.matches(d.preExclude, name)
}

func (d *search) excludesPath(path string) bool {
	return d.matches(d.alwaysExclude, path) || !d.matches(d.postInclude, path) && d.matches(d.postExclude, path)
}

// normalize applies CMP0207 to the path at which a library was found.
func (d *search) normalize(path string) string {
	if !d.s.Has(dialect.DependencyPathPolicy) {
		return path
	}
	normal := d.h.Paths().ToSlashes(path)
	switch status := d.s.Policy(policy.NormalizedDependencies); {
	case status == policy.New:
		return normal
	case status == policy.Unset && normal != path:
		d.s.WarnPolicy(policy.NormalizedDependencies, fmt.Sprintf("The filters see %q, and would see %q.", path, normal))
	}
	return path
}

// add records where a library is, and reports whether that file is new.
func (d *search) add(name, path string) bool {
	known := d.resolved[name]
	if !slices.Contains(known, path) {
		d.resolved[name] = append(known, path)
	}
	return !slices.ContainsFunc(known, func(other string) bool { return other == path || d.sameFile(other, path) })
}

// results names the variables that take the outcome of a search.
type results struct{ resolved, unresolved, conflictPrefix, rpathPrefix string }

func (r results) define(d *search) error {
	var resolved, conflicts []string
	for _, name := range slices.Sorted(maps.Keys(d.resolved)) {
		found := slices.Sorted(slices.Values(d.resolved[name]))
		switch conflict := slices.ContainsFunc(found[1:], func(other string) bool { return !d.sameFile(found[0], other) }); {
		case !conflict:
			resolved = append(resolved, found[0])
			if r.rpathPrefix != "" {
				d.s.Define(r.rpathPrefix+"_"+found[0], value.Strings(d.rpaths[found[0]]))
			}
		case r.conflictPrefix == "":
			return fmt.Errorf("%s is in several places:\n  %s", name, strings.Join(found, "\n  "))
		default:
			conflicts = append(conflicts, name)
			d.s.Define(r.conflictPrefix+"_"+name, value.Strings(found))
		}
	}
	unresolved := slices.Sorted(maps.Keys(d.unresolved))
	if r.unresolved != "" {
		d.s.Define(r.unresolved, value.Strings(unresolved))
	} else if len(unresolved) > 0 {
		return fmt.Errorf("cannot find these libraries:\n  %s", strings.Join(unresolved, "\n  "))
	}
	if r.resolved != "" {
		d.s.Define(r.resolved, value.Strings(resolved))
	}
	if r.conflictPrefix != "" {
		d.s.Define(r.conflictPrefix+"_FILENAMES", value.Strings(conflicts))
	}
	return nil
}
