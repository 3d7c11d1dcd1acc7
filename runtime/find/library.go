package find

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/cm2go/cm2go/internal/dialect"
	"github.com/cm2go/cm2go/internal/runtime/paths"
	"github.com/cm2go/cm2go/internal/runtime/value"
)

var libraryKind = kind{
	command: "find_library", category: "LIBRARY", subdir: "lib", env: "LIB", apple: "FRAMEWORK",
	typ: "FILEPATH", doc: "Path to a library.", perDir: true,
	find: (*itemSearch).findLibrary, findApple: (*itemSearch).findFramework,
}

// libraryNaming returns what a platform puts around the name of a library, as
// lists with the most preferred first.
func libraryNaming(platform paths.Platform) (prefixes, suffixes string) {
	switch platform {
	case paths.Windows:
		return ";lib", ".lib;.dll.a;.a"
	case paths.Darwin:
		return "lib", ".tbd;.dylib;.so;.a"
	}
	return "lib", ".so;.a"
}

type librarySearch struct {
	*itemSearch
	prefixes, extensions []string
	// versioned allows libx.so.1.2, as on OpenBSD.
	versioned bool
}

// A libraryRank orders the files that hold a library: the lowest is the best.
type libraryRank struct{ prefix, extension, negatedMajor, negatedMinor int }

func (a libraryRank) beats(b libraryRank) bool {
	return cmp.Or(a.prefix-b.prefix, a.extension-b.extension, a.negatedMajor-b.negatedMajor, a.negatedMinor-b.negatedMinor) < 0
}

func (f *itemSearch) findLibrary() string {
	setting := func(variable, fallback string) []string {
		if v := f.s.Lookup(variable); v.IsSet() {
			fallback = v.String()
		}
		if fallback == "" {
			return []string{""}
		}
		return value.Split(fallback, true)
	}
	prefixes, suffixes := libraryNaming(f.sys.Platform)
	l := librarySearch{
		itemSearch: f,
		prefixes:   setting("CMAKE_FIND_LIBRARY_PREFIXES", prefixes),
		extensions: setting("CMAKE_FIND_LIBRARY_SUFFIXES", suffixes),
		versioned:  f.s.GlobalProperties.Get("FIND_LIBRARY_USE_OPENBSD_VERSIONING").IsOn(),
	}
	return f.eachPlace(f.names, f.libraryDirs(), l.lookIn)
}

func (l *librarySearch) lookIn(dir, name string) string {
	if l.isFileName(name) {
		if path := l.collapse(dir + name); l.isFile(dir+name) && l.accepts(path) {
			l.debug.note(dir, true)
			return path
		}
		l.logMiss(dir+"/", name)
	}
	// The validator sees every candidate, not only the best.
	var best string
	var bestRank libraryRank
	for _, file := range l.candidates(dir, name) {
		rank, ok := l.rank(file, name)
		if ok && l.isFile(dir+file) && l.accepts(l.collapse(dir+file)) && (best == "" || rank.beats(bestRank)) {
			best, bestRank = l.normalize(dir+file), rank
		}
	}
	switch {
	case best != "":
		l.debug.note(best, true)
	case l.s.Has(dialect.FindLogsResult):
		l.logMiss(dir+"/", name)
	default:
		l.logMiss(dir, name)
	}
	return best
}

// isFileName reports whether name is that of a library's file already, like
// libz.a or libz.so.1.
func (l *librarySearch) isFileName(name string) bool {
	return slices.ContainsFunc(l.extensions, func(extension string) bool {
		at := strings.Index(name, extension)
		return len(name) > len(extension) && at >= 0 && (at+len(extension) == len(name) || strings.Contains(name, extension+"."))
	})
}

// candidates returns the sorted names in dir that may be files of the library.
// Library directories are large, so one is listed only if the names cannot be
// spelled out.
func (l *librarySearch) candidates(dir, name string) []string {
	if l.versioned || l.sys.Platform != paths.Linux {
		return l.list(dir)
	}
	var files []string
	for _, prefix := range l.prefixes {
		for _, extension := range l.extensions {
			if file := prefix + name + extension; !strings.Contains(file, "/") {
				files = append(files, file)
			}
		}
	}
	slices.Sort(files)
	return slices.Compact(files)
}

// rank tells whether a file holds the library, and how good a match it is.
func (l *librarySearch) rank(file, name string) (rank libraryRank, ok bool) {
	file = l.foldCase(file)
	for i, prefix := range l.prefixes {
		rest, ok := strings.CutPrefix(file, l.foldCase(prefix+name))
		if !ok {
			continue
		}
		for j, extension := range l.extensions {
			version, ok := strings.CutPrefix(rest, l.foldCase(extension))
			if ok && version == "" {
				return libraryRank{prefix: i, extension: j}, true
			}
			if major, minor, isVersion := parseLibraryVersion(version); ok && isVersion && l.versioned {
				return libraryRank{i, j, -major, -minor}, true
			}
		}
	}
	return libraryRank{}, false
}

// parseLibraryVersion reads ".major.minor".
func parseLibraryVersion(text string) (major, minor int, ok bool) {
	text, dotted := strings.CutPrefix(text, ".")
	first, second, _ := strings.Cut(text, ".")
	a, errA := strconv.ParseUint(first, 10, 31)
	b, errB := strconv.ParseUint(second, 10, 31)
	return int(a), int(b), dotted && errA == nil && errB == nil
}

func (f *itemSearch) findFramework() string {
	return f.eachPlace(f.names, f.libraryDirs(), func(dir, name string) string {
		for _, extension := range [...]string{".xcframework", ".framework"} {
			if path := dir + name + extension; f.s.Host.IsDir(path) && f.accepts(f.collapse(path)) {
				return f.collapse(path)
			}
		}
		return ""
	})
}

// libraryDirs returns the search directories, each after its variants for the
// target's architecture, such as lib64/ for lib/.
func (f *itemSearch) libraryDirs() []string {
	suffix := f.libSuffix()
	if custom := f.s.Lookup("CMAKE_FIND_LIBRARY_CUSTOM_LIB_SUFFIX"); custom.IsSet() {
		suffix = custom.String()
	} else if suffix == "" {
		return f.dirs
	}
	var dirs []string
	for _, dir := range f.dirs {
		for _, variant := range f.libVariants("", dir, suffix) {
			if f.isOwnDir(variant+suffix, variant) {
				dirs = append(dirs, variant+suffix+"/")
			}
			if f.s.Host.IsDir(variant) {
				dirs = append(dirs, variant)
			}
		}
	}
	return dirs
}

// libVariants returns head+rest with and without the suffix after each "lib/"
// in rest, as far as those directories exist.
func (f *itemSearch) libVariants(head, rest, suffix string) []string {
	before, after, ok := strings.Cut(rest, "lib/")
	if !ok {
		return []string{head + rest}
	}
	var variants []string
	lib := head + before + "lib"
	if f.isOwnDir(lib+suffix, lib) {
		variants = f.libVariants(lib+suffix+"/", after, suffix)
	}
	if f.s.Host.IsDir(lib) {
		variants = append(variants, f.libVariants(lib+"/", after, suffix)...)
	}
	return variants
}

// isOwnDir reports whether variant is a directory, and not just another name for plain.
func (f *itemSearch) isOwnDir(variant, plain string) bool {
	return f.s.Host.IsDir(variant) && f.realPath(variant) != f.realPath(plain)
}
