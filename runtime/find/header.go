package find

import "strings"

// find_file() and find_path() look for the same thing. One returns its path,
// and the other the directory in which it was found.
var (
	fileKind = kind{
		command: "find_file", category: "INCLUDE", subdir: "include", env: "INCLUDE", apple: "FRAMEWORK",
		typ: "FILEPATH", doc: "Path to a file.",
		find: (*itemSearch).findHeader, findApple: (*itemSearch).findFrameworkHeader,
	}
	pathKind = kind{
		command: "find_path", category: "INCLUDE", subdir: "include", env: "INCLUDE", apple: "FRAMEWORK",
		typ: "PATH", doc: "Path to a file.",
		find: (*itemSearch).findHeader, findApple: (*itemSearch).findFrameworkHeader,
	}
)

// headerResult chooses between a file and the directory that stands for it.
func (f *itemSearch) headerResult(dir, file string) string {
	if f.kind.typ == "PATH" {
		return dir
	}
	return file
}

// tryHeader returns the result for a file if it exists and is accepted.
func (f *itemSearch) tryHeader(dir, file string) string {
	if f.debug.note(file, f.exists(file) && f.accepts(f.headerResult(dir, file))) {
		return f.headerResult(dir, file)
	}
	return ""
}

func (f *itemSearch) findHeader() string {
	return f.eachPlace(f.names, f.dirs, func(dir, name string) string { return f.tryHeader(dir, dir+name) })
}

// findFrameworkHeader looks for A/b.h as A.framework/Headers/b.h, and then
// among the headers of any framework.
func (f *itemSearch) findFrameworkHeader() string {
	return f.eachPlace(f.names, f.dirs, func(dir, name string) string {
		if framework, header, ok := strings.Cut(name, "/"); ok && framework != "" {
			framework = dir + framework + ".framework"
			if result := f.tryHeader(framework, framework+"/Headers/"+header); result != "" {
				return result
			}
		}
		for _, framework := range f.inDiskOrder(dir, f.list(dir)) {
			// CMake does not ask the validator here.
			if headers := withSlash(f.collapse(dir + framework + "/Headers")); f.s.Host.Exists(headers + name) {
				f.debug.note(headers+name, true)
				return f.headerResult(headers, f.collapse(headers+name))
			}
		}
		return ""
	})
}
