package sources

import (
	"fmt"
	"path"
	"slices"
	"strings"

	"github.com/cm2go/cm2go/internal/runtime/modules"
)

// use is the purpose for which a script names a file.
type use struct {
	what     string // for messages
	suffix   string // what the name probably ends in, if its end is unknown
	listFile bool
	optional bool
}

// include follows include(name): a name that is not absolute is first tried as a module.
func (f *follower) include(name string, optional bool) {
	how := use{what: "include", suffix: ".cmake", listFile: true, optional: optional}
	if name == "" {
		return
	}
	if !isAbsolute(name) && path.Ext(name) != ".cmake" && f.module(name+".cmake") {
		return
	}
	f.enterAny(f.reach(f.locate(name), how))
}

func (f *follower) enterAny(files []*File) {
	if len(files) > 0 {
		f.either(len(files), func(i int) { f.enter(files[i]) })
	}
}

// module follows a module from CMAKE_MODULE_PATH or else from the standard
// ones, and reports whether there is one of that name.
func (f *follower) module(fileName string) bool {
	how := use{what: "module", listFile: true, optional: true}
	if !isKnown(fileName) {
		f.file.leaveOpen(f.line)
	}
	var found []*File
	for _, dir := range f.items("CMAKE_MODULE_PATH") {
		if l := f.locate(dir).join(fileName); isKnown(fileName) {
			found = append(found, f.take(l, how)...)
		} else if l.anchor != noAnchor {
			found = append(found, f.reach(l, how)...)
		}
	}
	standard := isKnown(fileName) && modules.IsStandard(fileName, f.version)
	// A standard module prefers its neighbours to CMAKE_MODULE_PATH (CMP0017).
	if isKnown(fileName) && (len(found) == 0 || f.file.Module) {
		if l := (location{moduleAnchor, path.Join("Modules", fileName)}); standard || f.cmakeRoot != "" {
			found = append(found, f.take(l, how)...)
		}
	}
	f.enterAny(found)
	return len(found) > 0 || standard
}

// findPackage follows a Find module, and the configuration files that lie
// below the prefixes which the script gives.
func (f *follower) findPackage(name string, args []string) {
	configOnly := slices.ContainsFunc(args, func(arg string) bool {
		return slices.Contains([]string{"CONFIG", "NO_MODULE", "NAMES", "CONFIGS", "HINTS", "PATHS", "NO_DEFAULT_PATH"}, arg)
	})
	outer := f.values["CMAKE_FIND_PACKAGE_NAME"]
	f.define("CMAKE_FIND_PACKAGE_NAME", name)
	defer f.assign("CMAKE_FIND_PACKAGE_NAME", outer)
	if !configOnly && f.module("Find"+name+".cmake") && f.values["CMAKE_FIND_PACKAGE_PREFER_CONFIG"] == nil {
		return
	}
	reached := false
	prefixes := slices.Concat(f.items(name+"_DIR"), f.items(name+"_ROOT"), f.items("CMAKE_PREFIX_PATH"), keywordValues(args, "HINTS"), keywordValues(args, "PATHS"))
	for _, prefix := range prefixes {
		for _, fileName := range configFileNames(name, args) {
			for _, file := range f.search(f.locate(prefix).join(fileName)) {
				reached = true
				f.enter(file)
			}
		}
	}
	if !reached {
		f.file.leaveOpen(f.line)
	}
}

// keywordValues returns what follows a keyword, and more: an argument too many
// only names a file that is not there.
func keywordValues(args []string, keyword string) []string {
	if at := slices.Index(args, keyword); at >= 0 {
		return args[at+1:]
	}
	return nil
}

// configFileNames returns globs for a package's configuration and version files.
func configFileNames(name string, args []string) []string {
	var globs []string
	for _, name := range append([]string{name}, keywordValues(args, "NAMES")...) {
		globs = append(globs, name+"Config*.cmake", strings.ToLower(name)+"-config*.cmake")
	}
	for _, fileName := range keywordValues(args, "CONFIGS") {
		if stem, ok := strings.CutSuffix(fileName, ".cmake"); ok {
			globs = append(globs, stem+"*.cmake")
		}
	}
	return globs
}

// search takes in the listfiles that match a glob at any depth.
func (f *follower) search(pattern location) []*File {
	if !isKnown(pattern.path) || pattern.anchor == moduleAnchor {
		return nil
	}
	var files []*File
	for _, r := range f.readings(pattern) {
		for _, disk := range f.glob(r.onDisk(pattern.path), true) {
			files = append(files, f.take(location{pattern.anchor, r.inScript(disk)}, use{what: "package", listFile: true})...)
		}
	}
	return files
}

// template takes in a file that the script reads to configure it.
func (f *follower) template(name string) {
	f.reach(f.locate(name), use{what: "template", suffix: ".in"})
}

// reach takes in what a path leads to, and records what is missing.
func (f *follower) reach(l location, how use) []*File {
	var files []*File
	covered := false
	switch {
	case f.isWritten(l):
	case isKnown(l.path):
		if files = f.take(l, how); len(files) > 0 {
			return files
		}
		if l.anchor == scriptAnchor && !how.optional && !f.probed[l.path] && !exists(l.path) {
			f.miss(miss{text: fmt.Sprintf("the %s %s does not exist, so it is not in the program", how.what, f.display(l.path)), absent: true})
		}
	case l.anchor == noAnchor:
		files = f.guess(l, how)
	default:
		files, covered = f.computed(l, how)
	}
	if how.listFile {
		f.file.leaveOpen(f.line)
		f.file.noteCoverage(f.line, covered)
	}
	return files
}

// take takes in the file at a known location. It returns that file or none.
func (f *follower) take(l location, how use) []*File {
	if !isKnown(l.path) || f.isWritten(l) {
		return nil
	}
	if l.anchor == moduleAnchor {
		return f.takeModule(l.path, how)
	}
	for _, r := range f.readings(l) {
		disk := r.onDisk(l.path)
		if !isFile(disk) {
			continue
		}
		file, err := f.load(disk)
		if err != nil {
			f.miss(miss{text: fmt.Sprintf("the %s %s is not in the program: %v", how.what, f.display(disk), cause(err))})
			return nil
		}
		return f.record(file, how)
	}
	return nil
}

func (f *follower) takeModule(rel string, how use) []*File {
	if file := f.loadModule(rel); file != nil {
		return f.record(file, how)
	}
	fileName, inModules := strings.CutPrefix(rel, "Modules/")
	switch {
	case how.listFile && !(inModules && modules.IsStandard(fileName, f.version)):
	case f.cmakeRoot == "":
		f.want(rel)
		f.miss(miss{text: fmt.Sprintf("%s comes with CMake and is not in the program; name an installation with --cmake-root, or put its cmake on PATH", fileName)})
	default:
		f.miss(miss{text: fmt.Sprintf("%s is not in the program: the installation at %s lacks it", fileName, f.cmakeRoot)})
	}
	return nil
}

// record notes that the current line uses a file.
func (f *follower) record(file *File, how use) []*File {
	if f.visit(place{file: file}) {
		f.taken[file] = true
	}
	if how.listFile {
		file.parse()
		if f.isCoarse() {
			f.file.leaveOpen(f.line)
		}
		if f.file.Includes == nil {
			f.file.Includes = map[int][]*File{}
		}
		if reached := f.file.Includes[f.line]; !slices.Contains(reached, file) {
			f.file.Includes[f.line] = append(reached, file)
		}
	}
	return []*File{file}
}

// guess tries the project's folders for the unknown start of a listfile's
// path, which is usually a source folder given with -D.
func (f *follower) guess(l location, how use) []*File {
	rest, ok := strings.CutPrefix(l.path, unknown+"/")
	if !ok || !how.listFile || f.file.Module {
		return nil
	}
	if files := f.take(location{workAnchor, path.Join(f.root, rest)}, how); len(files) > 0 {
		return files
	}
	if fromParent := path.Join(f.root, "..", rest); within(f.root, fromParent) {
		return f.take(location{scriptAnchor, fromParent}, how)
	}
	return nil
}

// computed deals with a name that only a run can complete. It returns the
// embedded files that fit and whether those are all, and records the glob that
// would embed the others.
func (f *follower) computed(l location, how use) (files []*File, covered bool) {
	if l.anchor == moduleAnchor && !how.listFile {
		f.moduleTemplates(l)
	}
	if f.file.Module || l.anchor == moduleAnchor {
		return nil, false
	}
	pattern := l.path
	if strings.HasSuffix(pattern, unknown) {
		pattern += how.suffix
	}
	for strings.Contains(pattern, unknown+unknown) {
		pattern = strings.ReplaceAll(pattern, unknown+unknown, unknown)
	}
	matches, embed := f.fitting(l, strings.ReplaceAll(pattern, unknown, "*"))
	if len(matches) == 0 && pattern != l.path {
		matches, embed = f.fitting(l, strings.ReplaceAll(strings.TrimSuffix(pattern, how.suffix), unknown, "*"))
	}
	if len(matches) > 0 {
		f.miss(miss{text: fmt.Sprintf("the name of this %s is only known at run time, so the file may not be in the program", how.what), embed: embed, matches: matches})
	}
	for _, disk := range matches {
		if file := f.loadedAt(disk); f.embedded[file] {
			files = append(files, f.record(file, how)...)
		}
	}
	return files, len(files) > 0 && len(files) == len(matches)
}

// moduleTemplates takes in each template of an installation that fits a computed
// name, since no --embed can add one.
func (f *follower) moduleTemplates(l location) {
	if strings.HasPrefix(path.Base(l.path), unknown) {
		return
	}
	for _, r := range f.readings(l) {
		for _, disk := range f.glob(r.onDisk(strings.ReplaceAll(l.path, unknown, "*")), false) {
			f.takeModule(r.inScript(disk), use{what: "template"})
		}
	}
}

// fitting returns the files that match a glob, and the --embed that names them.
// Unknown text may hold slashes, so subfolders are tried if need be.
func (f *follower) fitting(l location, pattern string) (matches []string, embed string) {
	for _, r := range f.readings(l) {
		for _, recurse := range [...]bool{false, true} {
			dir, name := path.Split(r.onDisk(pattern))
			if recurse && !strings.HasPrefix(name, "*") {
				continue
			}
			for _, disk := range f.glob(dir+name, recurse) {
				if disk != f.file.Disk && isFile(disk) {
					matches = append(matches, disk)
				}
			}
			if len(matches) == 0 {
				continue
			}
			if recurse {
				dir += "**/"
			}
			return matches, f.display(dir + name)
		}
	}
	return nil, ""
}

func (f *follower) noteWritten(names ...string) {
	for _, name := range names {
		f.written[f.locate(name).path] = true
	}
}

// isWritten reports whether the script has made the file itself, in which case
// what lies there now is left over from an earlier run.
func (f *follower) isWritten(l location) bool {
	return f.written[l.path] || l.anchor == workAnchor && f.written[path.Join(unknown, path.Base(l.path))]
}
