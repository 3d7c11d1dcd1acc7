package find

import (
	"slices"
	"strings"

	"github.com/cm2go/cm2go/internal/dialect"
	"github.com/cm2go/cm2go/internal/runtime/textops"
)

// The layouts are the directories below a prefix that may hold a package's
// files, in search order. Their components are:
//
//	<name>     a name of the package, with any text before or after the brackets
//	<name>*    anything that starts with a name of the package
//	<lib>      lib/<arch>, lib64 or the like, lib, and share
//	*          anything
//	cmake cps  themselves
//
// All those match in any case, except <lib>. Other components match exactly.
var (
	prefixLayouts = [...]string{
		"<name>/cps",
		"<name>/*/cps",
		"cps/<name>",
		"cps/<name>/*",
		"cps",
		"",
		"cmake",
		"<name>*",
		"<name>*/cmake",
		"<name>*/cmake/<name>*",
		"<lib>/cps/<name>",
		"<lib>/cps/<name>/*",
		"<lib>/cps",
		"<lib>/cmake/<name>*",
		"<lib>/<name>*",
		"<lib>/<name>*/cmake",
		"<name>*/<lib>/cmake/<name>*",
		"<name>*/<lib>/<name>*",
		"<name>*/<lib>/<name>*/cmake",
	}
	frameworkLayouts = [...]string{
		"<name>.framework/Versions/*/Resources/cps",
		"<name>.framework/Resources/cps",
		"<name>.framework/Resources",
		"<name>.framework/Resources/cmake",
		"<name>.framework/Versions/*/Resources",
		"<name>.framework/Versions/*/Resources/cmake",
	}
	bundleLayouts = [...]string{
		"<name>.app/Contents/Resources/cps",
		"<name>.app/Contents/Resources",
		"<name>.app/Contents/Resources/cmake",
	}
)

// A layoutWalker visits the directories that match the layouts.
type layoutWalker struct {
	*packageSearch
	libDirs []string
	// compare sorts the matches of a wildcard; nil leaves the system's order.
	compare func(a, b string) int
	// listings holds the directories read so far, which most layouts share.
	listings map[string][]string
}

// searchPrefixes looks for a suitable configuration file below the prefixes.
func (f *packageSearch) searchPrefixes(prefixes []string) {
	w := layoutWalker{packageSearch: f, libDirs: f.libDirs(), compare: f.sortOrder(), listings: map[string][]string{}}
	ordinary := slices.DeleteFunc(slices.Clone(prefixes), func(prefix string) bool {
		return slices.Contains(f.ignoredPrefixes, f.sys.Platform.ToSlashes(prefix))
	})
	frameworks, bundles := f.appleOrder("CMAKE_FIND_FRAMEWORK"), f.appleOrder("CMAKE_FIND_APPBUNDLE")
	for _, pass := range [...]struct {
		wanted            bool
		prefixes, layouts []string
	}{
		{frameworks == appleFirst || frameworks == appleOnly, prefixes, frameworkLayouts[:]},
		{bundles == appleFirst || bundles == appleOnly, prefixes, bundleLayouts[:]},
		{frameworks != appleOnly && bundles != appleOnly, ordinary, prefixLayouts[:]},
		{frameworks == appleLast, prefixes, frameworkLayouts[:]},
		{bundles == appleLast, prefixes, bundleLayouts[:]},
	} {
		if pass.wanted && slices.ContainsFunc(pass.prefixes, func(prefix string) bool { return w.searchPrefix(prefix, pass.layouts) }) {
			return
		}
	}
}

// searchPrefix reports whether the search is over.
func (w *layoutWalker) searchPrefix(prefix string, layouts []string) bool {
	if !w.s.Host.IsDir(prefix) {
		return false
	}
	return slices.ContainsFunc(layouts, func(layout string) bool {
		if strings.Contains(layout, "cps") {
			return len(w.cpsFiles) > 0 && w.walk(prefix, layout, w.lookForCPS)
		}
		return w.walk(prefix, layout, w.lookForConfig)
	})
}

// walk calls look for each directory below dir, which ends with a slash, that
// matches the layout, until look returns true.
func (w *layoutWalker) walk(dir, layout string, look func(dir string) bool) bool {
	if layout == "" {
		w.s.CheckCancelled()
		if look(strings.TrimSuffix(dir, "/")) {
			return true
		}
		return slices.ContainsFunc(w.suffixes, func(suffix string) bool { return look(dir + suffix) })
	}
	component, rest, _ := strings.Cut(layout, "/")
	return slices.ContainsFunc(w.matches(dir, component), func(name string) bool { return w.walk(dir+name+"/", rest, look) })
}

// matches returns the names in dir that a component of a layout stands for.
func (w *layoutWalker) matches(dir, component string) []string {
	extension, named := strings.CutPrefix(component, "<name>")
	switch {
	case component == "<lib>":
		return w.libDirs
	case component == "*":
		return w.sorted(dir, slices.Clone(w.listing(dir)))
	case component == "cmake", component == "cps":
		return w.inDiskOrder(dir, w.entries(dir, component, false))
	case !named:
		return []string{component}
	}
	var names []string
	for _, name := range w.searchNames() {
		names = append(names, w.entries(dir, name+strings.TrimSuffix(extension, "*"), extension == "*")...)
	}
	if slices.Sort(names); w.s.Has(dialect.FindPackageNewestFirst) {
		names = slices.Compact(names)
	}
	return w.sorted(dir, names)
}

// entries returns the folders in dir whose names are word, or start with it, in any case.
func (w *layoutWalker) entries(dir, word string, anyEnding bool) []string {
	var names []string
	for _, name := range w.listing(dir) {
		if (len(name) == len(word) || anyEnding && len(name) > len(word)) && strings.EqualFold(name[:len(word)], word) && w.s.Host.IsDir(dir+name) {
			names = append(names, name)
		}
	}
	return names
}

func (w *layoutWalker) listing(dir string) []string {
	names, ok := w.listings[dir]
	if !ok {
		names = w.list(dir)
		w.listings[dir] = names
	}
	return names
}

func (w *layoutWalker) sorted(dir string, names []string) []string {
	if w.compare == nil {
		return w.inDiskOrder(dir, names)
	}
	slices.SortStableFunc(names, w.compare)
	return names
}

// sortOrder reads CMAKE_FIND_PACKAGE_SORT_ORDER and _SORT_DIRECTION.
func (f *packageSearch) sortOrder() func(a, b string) int {
	order, direction := f.s.Lookup("CMAKE_FIND_PACKAGE_SORT_ORDER"), f.s.Lookup("CMAKE_FIND_PACKAGE_SORT_DIRECTION")
	newestFirst := f.s.Has(dialect.FindPackageNewestFirst)
	var ascending func(a, b string) int
	switch {
	case order.Is("NAME"):
		ascending = strings.Compare
	case order.Is("NATURAL"), newestFirst && !order.IsSet():
		ascending = textops.CompareNatural
	default:
		return nil
	}
	// A word that is neither counts as the opposite of the default.
	descending := direction.IsSet() && !direction.Is("ASC")
	if newestFirst {
		descending = !direction.IsSet() || direction.Is("DEC")
	}
	if descending {
		return func(a, b string) int { return ascending(b, a) }
	}
	return ascending
}

func (f *packageSearch) libDirs() []string {
	var dirs []string
	if arch := f.s.Lookup("CMAKE_LIBRARY_ARCHITECTURE"); !arch.IsEmpty() {
		dirs = append(dirs, "lib/"+arch.String())
	}
	if suffix := f.libSuffix(); suffix != "" {
		dirs = append(dirs, "lib"+suffix)
	}
	return append(dirs, "lib", "share")
}
