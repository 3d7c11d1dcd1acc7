package find

import (
	"fmt"
	"iter"
	"slices"
	"strings"

	"github.com/cm2go/cm2go/internal/runtime/core"
	"github.com/cm2go/cm2go/internal/runtime/jsontree"
	"github.com/cm2go/cm2go/internal/runtime/textops"
	"github.com/cm2go/cm2go/internal/runtime/value"
)

// A specification is a Common Package Specification (.cps) file. A script sees its
// version, the packages that it requires, and the names of its targets.
type specification struct {
	file string
	root jsontree.Node
}

func member(object jsontree.Node, name string) (child jsontree.Node) {
	if object.Kind() == jsontree.Object {
		if i, found := object.Find(name); found {
			_, child = object.At(i)
		}
	}
	return child
}

func entries(container jsontree.Node) iter.Seq2[string, jsontree.Node] {
	return func(yield func(string, jsontree.Node) bool) {
		for i := 0; container.IsContainer() && i < container.Len(); i++ {
			if !yield(container.At(i)) {
				return
			}
		}
	}
}

func (p specification) text(name string) string { return member(p.root, name).Scalar() }

func (p specification) provides(c component) bool {
	return member(member(p.root, "components"), c.name).Kind() != jsontree.Null
}

// isSimple reports whether a version of the package is numbers, with an optional label after - or +.
func (p specification) isSimple(version string) bool {
	if label := strings.IndexAny(version, "-+"); label >= 0 {
		version = version[:label]
	}
	schema := p.text("version_schema")
	return (schema == "" || schema == "simple") && isVersion(version)
}

func (p specification) meets(request versionRequest) bool {
	version, oldest := p.text("version"), p.text("compat_version")
	switch {
	case request.text == "":
		return true
	case !p.isSimple(version):
		return version == request.min
	case request.exact || !p.isSimple(oldest):
		return value.CompareVersions(version, request.min) == 0
	}
	order := value.CompareVersions(version, request.max)
	return value.CompareVersions(version, request.min) >= 0 && value.CompareVersions(oldest, request.min) <= 0 &&
		(request.max == "" || order < 0 || order == 0 && !request.excludeMax)
}

// readSpecification reports false for a file that is no JSON or has no components.
func (f *packageSearch) readSpecification(file string) (specification, bool) {
	content, err := f.s.Host.ReadFile(file)
	if err != nil {
		return specification{}, false
	}
	root, err := jsontree.Parse(string(content), f.s.Host.Version)
	return specification{file, root}, err == nil && member(root, "components").Kind() == jsontree.Object
}

// isUsable reports whether a main file is of a known format and says where its package is.
func (f *packageSearch) isUsable(p specification) bool {
	format := p.text("cps_version")
	if value.CompareVersions(format, "0.13") < 0 || value.CompareVersions(format, "0.15") >= 0 {
		return false
	}
	if prefix := p.text("prefix"); prefix != "" {
		return f.s.Host.Platform.IsAbsolute(prefix) && f.s.Host.IsDir(prefix)
	}
	below, ok := strings.CutPrefix(p.text("cps_path"), "@prefix@")
	return ok && strings.HasSuffix(f.sys.Dir(p.file), strings.TrimSuffix(below, "/"))
}

// judgeSpecification is judge for a .cps file.
func (f *packageSearch) judgeSpecification(file string) (offer, error) {
	main, ok := f.readSpecification(file)
	if !ok || !f.isUsable(main) || main.text("name") != f.name {
		return offer{file: file}, nil
	}
	parts := append([]specification{main}, f.appendices(file)...)
	isMissing := func(c component) bool {
		return c.required && !slices.ContainsFunc(parts, func(p specification) bool { return p.provides(c) })
	}
	return offer{file, main.text("version"), main.meets(f.version) && !slices.ContainsFunc(f.components, isMissing), parts}, nil
}

// appendices reads the files beside a main file that add components which the call wants.
func (f *packageSearch) appendices(file string) (wanted []specification) {
	dir := f.sys.Dir(file)
	for _, name := range f.list(dir) {
		rest, isRelated := strings.CutPrefix(dir+"/"+name, strings.TrimSuffix(file, ".cps"))
		if !isRelated || strings.IndexAny(rest, "-:") != 0 || strings.Contains(rest, "@") || !strings.HasSuffix(textops.Lower(rest), ".cps") {
			continue
		}
		p, ok := f.readSpecification(dir + "/" + name)
		if ok && p.text("name") == f.name && (len(f.components) == 0 || slices.ContainsFunc(f.components, p.provides)) {
			wanted = append(wanted, p)
		}
	}
	return wanted
}

// importSpecifications finds what the parts of a package require, and defines their targets.
func (f *packageSearch) importSpecifications(parts []specification) error {
	run := core.Local[runState](f.s)
	for _, p := range parts {
		// Noting the file first ends a cycle of requirements.
		if slices.Contains(run.imported, p.file) {
			continue
		}
		run.imported = append(run.imported, p.file)
		for name, requirement := range entries(member(p.root, "requires")) {
			if err := f.findRequired(name, requirement); err != nil {
				return err
			}
		}
		for name, component := range entries(member(p.root, "components")) {
			switch kind := textops.Lower(member(component, "type").Scalar()); kind {
			case "archive", "dylib", "interface", "module", "symbolic":
				f.s.AddTarget(f.name + "::" + name)
			default:
				files := slices.Compact([]string{p.file, parts[0].file})
				f.s.WarnIn(files, fmt.Sprintf("%s::%s is left out: no target can be of the type %q.", f.name, name, kind))
			}
		}
		if defaults := member(p.root, "default_components"); defaults.IsContainer() && defaults.Len() > 0 {
			f.s.AddTarget(f.name)
		}
	}
	return nil
}

// findRequired looks for a package that a .cps file requires. Like CMake 4.3, it uses
// neither find modules nor the requirement's hints.
func (f *packageSearch) findRequired(name string, requirement jsontree.Node) error {
	words := []string{name}
	if version := member(requirement, "version").Scalar(); version != "" {
		words = append(words, version)
	}
	words = append(words, "CONFIG")
	if f.quiet {
		words = append(words, "QUIET")
	}
	if f.required {
		words = append(words, "REQUIRED")
	}
	words = append(words, "COMPONENTS")
	for _, c := range entries(member(requirement, "components")) {
		words = append(words, c.Scalar())
	}
	if err := searchPackage(f.s, words); err != nil {
		return err
	}
	if !f.s.Lookup(name + "_FOUND").IsOn() {
		return fmt.Errorf("%s requires the package %s, which was not found", f.name, name)
	}
	return nil
}
