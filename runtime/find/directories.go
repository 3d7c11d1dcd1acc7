package find

import (
	"slices"
	"strings"

	"github.com/cm2go/cm2go/internal/runtime/core"
)

// A directory is a place to search, with the installation prefix that it was
// derived from, if any.
type directory struct{ path, prefix string }

// A directoryList collects directories in search order, each once.
type directoryList struct {
	*search
	dirs []directory
	seen map[directory]bool
	// The debug log has dirs[:logged], and its current source began at sourceStart.
	logged, sourceStart int
}

func (f *search) newDirectoryList() *directoryList {
	return &directoryList{search: f, seen: map[directory]bool{}}
}

func (l *directoryList) addBelow(prefix, path string) {
	dir := directory{path: l.collapse(path)}
	if prefix != "" {
		dir.prefix = l.collapse(prefix)
	}
	if !l.seen[dir] {
		l.seen[dir] = true
		l.dirs = append(l.dirs, dir)
	}
}

func (l *directoryList) add(paths []string) {
	for _, path := range paths {
		l.addBelow("", path)
	}
}

// addPrefixes adds the directories of each prefix that hold one kind of item:
// subdir is "bin", "include" or "lib".
func (l *directoryList) addPrefixes(prefixes []string, subdir string) {
	if len(prefixes) == 0 {
		return
	}
	var architectures []string
	if arch := l.s.Lookup("CMAKE_LIBRARY_ARCHITECTURE").String(); arch != "" && subdir != "bin" {
		architectures = []string{strings.Replace(arch, "-unknown-", "-", 1), arch}
	}
	archFirst := l.s.Lookup("CMAKE_SYSROOT").IsSet() && l.s.Lookup("CMAKE_PREFIX_LIBRARY_ARCHITECTURE").IsSet()
	for _, prefix := range prefixes {
		dir := withSlash(prefix)
		for _, arch := range architectures {
			if archFirst {
				l.addBelow(prefix, "/"+arch+dir+subdir)
			} else {
				l.addBelow(prefix, dir+subdir+"/"+arch)
			}
		}
		l.addBelow(prefix, dir+subdir)
		if subdir == "bin" {
			l.addBelow(prefix, dir+"sbin")
		}
		if prefix != "/" {
			l.addBelow(prefix, prefix)
		}
	}
}

// addUserPaths adds HINTS or PATHS, which may hold registry queries and "/*".
func (l *directoryList) addUserPaths(patterns []string) {
	for _, pattern := range patterns {
		for _, expanded := range l.expandRegistryQueries(pattern) {
			l.addMatches("", expanded)
		}
	}
}

func (l *directoryList) addMatches(dir, pattern string) {
	before, after, wild := strings.Cut(pattern, "/*")
	if dir += before; !wild {
		l.addBelow("", dir)
		return
	}
	for _, name := range l.inDiskOrder(dir, l.list(dir)) {
		if match := dir + "/" + name; l.s.Host.IsDir(match) {
			l.s.CheckCancelled()
			l.addMatches(match, after)
		}
	}
}

// listed returns the directories that a variable lists.
func (f *search) listed(name string) []string { return f.s.Lookup(name).Words() }

// environment returns the directories that an environment variable lists.
func (f *search) environment(name string) []string {
	return f.sys.SplitSearchPath(f.s.Host.Env.Get(name))
}

// packageRoots returns the prefixes of the packages being found, innermost first.
func (f *search) packageRoots() []string {
	var prefixes []string
	for _, roots := range slices.Backward(core.Local[runState](f.s).roots) {
		prefixes = append(prefixes, roots...)
	}
	return prefixes
}

// systemPrefixes returns CMAKE_SYSTEM_PREFIX_PATH, with the installation and
// staging prefixes put in or taken out as the call asks.
func (f *search) systemPrefixes() []string {
	prefixes := f.listed("CMAKE_SYSTEM_PREFIX_PATH")
	inList := !f.s.Lookup("CMAKE_FIND_NO_INSTALL_PREFIX").IsOn()
	switch wanted := f.uses(installPrefixStep); {
	case wanted && !inList && f.s.Lookup("CMAKE_FIND_USE_INSTALL_PREFIX").IsSet():
		return slices.Concat(f.listed("CMAKE_INSTALL_PREFIX"), f.listed("CMAKE_STAGING_PREFIX"), prefixes)
	case !wanted && inList:
		// Such a prefix may be in the list for another reason too, so CMake's
		// platform files note which occurrence is the one that they added.
		var kept []string
		occurrences := map[string]int{}
		for _, prefix := range prefixes {
			occurrences[prefix]++
			isAdded := func(note string) bool {
				return f.s.Lookup(note+"_VALUE").Is(prefix) && f.s.Lookup(note+"_COUNT").Atoi() == occurrences[prefix]
			}
			if !isAdded("_CMAKE_SYSTEM_PREFIX_PATH_INSTALL_PREFIX") && !isAdded("_CMAKE_SYSTEM_PREFIX_PATH_STAGING_PREFIX") {
				kept = append(kept, prefix)
			}
		}
		return kept
	}
	return prefixes
}

// ignored returns the directories that CMAKE_<what> and CMAKE_SYSTEM_<what> list.
func (f *search) ignored(what string) []string {
	dirs := slices.Concat(f.listed("CMAKE_SYSTEM_"+what), f.listed("CMAKE_"+what))
	for i, dir := range dirs {
		dirs[i] = f.sys.ToSlashes(dir)
	}
	return dirs
}

// reroot moves the directories below CMAKE_FIND_ROOT_PATH and the sysroots,
// and ends each with a slash.
func (f *search) reroot(dirs []string) []string {
	if roots := f.roots(); len(roots) > 0 {
		staging := f.s.Lookup("CMAKE_STAGING_PREFIX")
		var rooted []string
		for _, root := range roots {
			for _, dir := range dirs {
				if !f.isWithin(dir, root) && !(staging.IsSet() && f.isWithin(dir, staging.String())) {
					dir = strings.TrimSuffix(root+"/"+withoutRoot(dir), "/")
				}
				rooted = append(rooted, dir)
			}
		}
		if f.rootMode == rootedFirst {
			rooted = append(rooted, dirs...)
		}
		dirs = rooted
	}
	for i, dir := range dirs {
		dirs[i] = withSlash(dir)
	}
	return dirs
}

func (f *search) roots() []string {
	if f.rootMode == rootedNever {
		return nil
	}
	roots := slices.Clone(f.listed("CMAKE_FIND_ROOT_PATH"))
	sysroots := [...]string{"CMAKE_SYSROOT_COMPILE", "CMAKE_SYSROOT_LINK", "CMAKE_SYSROOT"}
	for _, name := range sysroots {
		if sysroot := f.s.Lookup(name); !sysroot.IsEmpty() {
			roots = append(roots, sysroot.String())
		}
	}
	for i, root := range roots {
		roots[i] = f.sys.ToSlashes(root)
	}
	return roots
}

// isWithin reports whether dir is top or lies below it.
func (f *search) isWithin(dir, top string) bool {
	top = f.sys.ToSlashes(top)
	if top == "" {
		return false
	}
	return strings.HasPrefix(f.foldCase(dir), f.foldCase(withSlash(top))) || f.realPath(dir) == f.realPath(top)
}

// withoutRoot drops the leading slashes or the drive of an absolute path.
func withoutRoot(path string) string {
	if len(path) >= 2 && path[1] == ':' && path[0] != '/' {
		path = path[2:]
	}
	return strings.TrimLeft(path, "/")
}

func withSlash(dir string) string {
	if dir == "" || strings.HasSuffix(dir, "/") {
		return dir
	}
	return dir + "/"
}
