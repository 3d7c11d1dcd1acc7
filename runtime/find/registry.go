package find

import (
	"os"
	"slices"
	"strings"

	"github.com/cm2go/cm2go/internal/policy"
	"github.com/cm2go/cm2go/internal/runtime/paths"
	"github.com/cm2go/cm2go/internal/runtime/registry"
)

// This file covers two things that share a name: the Windows registry, which
// search paths can query, and CMake's package registries, which on Windows are
// kept in it.

func (f *search) pointerSize() int { return f.s.Lookup("CMAKE_SIZEOF_VOID_P").Atoi() }

// defaultView follows CMP0134. The old rule takes a target of unknown size for 32 bits.
func (f *search) defaultView(forProgram bool) string {
	switch known := f.s.Policy(policy.TargetRegistryView) == policy.New || f.pointerSize() == 8; {
	case known && forProgram:
		return "BOTH"
	case known:
		return "TARGET"
	case forProgram:
		return "32_64"
	}
	return "32"
}

// expandRegistryQueries returns the path once for each view, with the answers
// in place of the queries.
func (f *search) expandRegistryQueries(path string) []string {
	if f.sys.Platform != paths.Windows {
		return []string{path}
	}
	var expanded []string
	for _, view := range registry.Views(f.view, f.pointerSize()) {
		expanded = append(expanded, replaceQueries(path, func(key, name string) string {
			return f.readRegistry(key, name, view, "/REGISTRY-NOTFOUND")
		}))
	}
	return slices.Compact(expanded)
}

func (f *search) readRegistry(key, name string, view registry.View, fallback string) string {
	if v, err := registry.ReadValue(key, name, view); err == nil {
		if text, err := v.Text(";", f.s.Host.Env.Lookup); err == nil {
			return text
		}
	}
	return fallback
}

// replaceQueries puts an answer in place of each query:
//
//	query = "[" [ "{" separator "}" ] key [ separator name ] "]"
func replaceQueries(path string, answer func(key, name string) string) string {
	var out strings.Builder
	for {
		end := strings.IndexByte(path, ']')
		if end < 0 {
			return out.String() + path
		}
		start := strings.LastIndexByte(path[:end], '[')
		if key, name, ok := parseQuery(path[start+1 : end]); ok && start >= 0 {
			out.WriteString(path[:start] + answer(key, name))
		} else {
			out.WriteString(path[:end+1])
		}
		path = path[end+1:]
	}
}

func parseQuery(query string) (key, name string, ok bool) {
	separator := ";"
	if rest, custom := strings.CutPrefix(query, "{"); custom {
		separator, query, _ = strings.Cut(rest, "}")
	}
	if key, name, _ = strings.Cut(query, separator); strings.EqualFold(name, "(default)") {
		name = ""
	}
	return key, name, strings.HasPrefix(key, "HK")
}

const packagesKey = `\Software\Kitware\CMake\Packages\`

// userRegistry returns the directories that export(PACKAGE) has recorded for
// the package. Like CMake, it deletes the entries whose directory is gone.
func (f *packageSearch) userRegistry() []string {
	h := f.s.Host
	if h.Platform == paths.Windows {
		return f.windowsRegistry("HKCU"+packagesKey+f.name, []registry.View{0}, true)
	}
	home, ok := h.Env.Lookup("HOME")
	if !ok {
		return nil
	}
	var dirs []string
	folder := home + "/.cmake/packages/" + f.name
	for _, name := range f.inDiskOrder(folder, f.list(folder)) {
		entry := folder + "/" + name
		if h.IsDir(entry) {
			continue
		}
		text, _ := h.ReadFile(entry) // one that cannot be read is as stale as an empty one
		line, _, _ := strings.Cut(string(text), "\n")
		dir, stale := f.registeredDir(strings.TrimSuffix(line, "\r"))
		if stale || len(text) == 0 {
			_ = os.Remove(h.Abs(entry)) // it does no harm if it stays
		} else if dir != "" {
			dirs = append(dirs, dir)
		}
	}
	return dirs
}

// systemRegistry returns the directories that installers have recorded, which
// they do only on Windows.
func (f *packageSearch) systemRegistry() []string {
	if f.sys.Platform != paths.Windows {
		return nil
	}
	views := []registry.View{registry.View32, registry.View64}
	if f.pointerSize() == 8 {
		slices.Reverse(views)
	}
	return f.windowsRegistry("HKLM"+packagesKey+f.name, views, false)
}

func (f *packageSearch) windowsRegistry(key string, views []registry.View, prune bool) []string {
	var dirs []string
	for _, view := range views {
		names, _ := registry.ValueNames(key, view) // most packages have no key
		for _, name := range names {
			if dir, stale := f.registeredDir(f.readRegistry(key, name, view, "")); dir != "" {
				dirs = append(dirs, dir)
			} else if stale && prune {
				_ = registry.DeleteValue(key, name) // it does no harm if it stays
			}
		}
	}
	return dirs
}

// registeredDir interprets an entry of a package registry. One that is no full
// path may be in a newer format, so it is neither used nor stale.
func (f *packageSearch) registeredDir(entry string) (dir string, stale bool) {
	switch {
	case !f.sys.IsAbsolute(entry):
		return "", false
	case !f.exists(entry):
		return "", true
	case !f.s.Host.IsDir(entry):
		return f.sys.Dir(entry), false
	}
	return entry, false
}
