package find

import (
	"fmt"
	"slices"
	"strings"

	"github.com/cm2go/cm2go/internal/policy"
	"github.com/cm2go/cm2go/internal/runtime/host"
	"github.com/cm2go/cm2go/internal/runtime/paths"
)

var programKind = kind{
	command: "find_program", category: "PROGRAM", subdir: "bin", apple: "APPBUNDLE",
	typ: "FILEPATH", doc: "Path to a program.", perDir: true,
	find: (*itemSearch).findProgram, findApple: (*itemSearch).findAppBundle,
}

// programExtensions returns what is tried after the name of a program, in order.
func programExtensions(platform paths.Platform) []string {
	if platform == paths.Windows {
		return []string{".com", ".exe", ""}
	}
	return []string{""}
}

func (f *itemSearch) findProgram() string {
	extensions := programExtensions(f.sys.Platform)
	// The directory "" stands for trying a name with a slash as it is.
	return f.eachPlace(f.names, slices.Concat([]string{""}, f.dirs), func(dir, name string) string {
		if dir == "" && !strings.Contains(name, "/") {
			return ""
		}
		for _, extension := range extensions {
			if extension != "" && strings.HasSuffix(name, extension) {
				continue
			}
			place := f.sys.Collapse(name+extension, dir)
			if path := f.normalize(place); f.debug.note(place, f.isProgram(path) && f.accepts(path)) {
				return path
			}
		}
		return ""
	})
}

// isProgram reports whether the file counts as a program: under CMP0109 if it
// can be executed, and before that if it can be read.
func (f *itemSearch) isProgram(path string) bool {
	h := f.s.Host
	if info, err := h.Stat(path); err != nil || info.IsDir() {
		return false
	}
	if f.sys.Platform == paths.Windows {
		return !f.isStoreRedirector(path)
	}
	switch f.s.Policy(policy.ProgramsAreExecutable) {
	case policy.Old:
		return h.Can(path, host.Read)
	case policy.New:
		return h.Can(path, host.Execute)
	}
	readable, executable := h.Can(path, host.Read), h.Can(path, host.Execute)
	if readable && !executable {
		f.s.WarnPolicy(policy.ProgramsAreExecutable, fmt.Sprintf("%s is taken for a program although it cannot be executed.", path))
	} else if executable && !readable {
		f.s.WarnPolicy(policy.ProgramsAreExecutable, fmt.Sprintf("The program %s is passed over because it cannot be read.", path))
	}
	return readable
}

// isStoreRedirector reports whether the file is the python.exe that Windows
// ships, which only opens the Microsoft Store.
func (f *itemSearch) isStoreRedirector(path string) bool {
	return strings.Contains(f.foldCase(path), "/windowsapps/python") &&
		strings.HasSuffix(aliasTarget(f.s.Host.Abs(path)), `\AppInstallerPythonRedirector.exe`)
}

// findAppBundle returns the executable of the first <name>.app.
func (f *itemSearch) findAppBundle() string {
	if f.sys.Platform != paths.Darwin {
		return ""
	}
	for _, name := range f.names {
		for _, dir := range f.dirs {
			contents := dir + name + ".app/Contents/"
			if !f.exists(contents) {
				continue
			}
			plist, _ := f.s.Host.ReadFile(contents + "Info.plist") // without one, the bundle's name serves
			if path := f.collapse(contents + "MacOS/" + bundleExecutable(string(plist), name)); f.isFile(path) && f.accepts(path) {
				return path
			}
		}
	}
	return ""
}

// bundleExecutable returns the CFBundleExecutable of a property list in XML.
func bundleExecutable(plist, fallback string) string {
	_, rest, _ := strings.Cut(plist, "<key>CFBundleExecutable</key>")
	rest, opened := strings.CutPrefix(strings.TrimSpace(rest), "<string>")
	if name, _, closed := strings.Cut(rest, "</string>"); opened && closed {
		return name
	}
	return fallback
}
