package elf

import (
	"cmp"
	"debug/elf"
	"errors"
	"fmt"
	"os/exec"
	"slices"
	"strings"
)

// linuxLinker finds libraries as ld.so does, but for LD_LIBRARY_PATH.
type linuxLinker struct {
	*search
	machine elf.Machine // that all the files share

	system      []string // the directories that ldconfig lists
	systemKnown bool
}

// dependent is a file whose libraries are yet to be found.
type dependent struct {
	path      string
	object    *object
	inherited []string // the RPATHs of the files that led to it
}

func (l *linuxLinker) scan(file string, _ bool) error {
	root, err := load(l.h, file, parseELF)
	if err != nil {
		return err
	}
	if l.machine = cmp.Or(l.machine, root.machine); root.machine != elf.EM_NONE && root.machine != l.machine {
		return fmt.Errorf("%q is for another processor than the files before it", file)
	}
	// Like the loader, go breadth first and resolve each name once.
	settled := map[string]bool{}
	for queue := []dependent{{path: file, object: root}}; len(queue) > 0; queue = queue[1:] {
		next, err := l.resolveAll(queue[0], settled)
		if err = cmp.Or(err, l.h.Context.Err()); err != nil {
			return err
		}
		queue = append(queue, next...)
	}
	return nil
}

// resolveAll finds the libraries of one file, and returns those that are new.
func (l *linuxLinker) resolveAll(d dependent, settled map[string]bool) (found []dependent, err error) {
	origin := l.h.Platform.Dir(d.path)
	rpaths, own := d.object.rpath.directories(origin), d.object.runpath.directories(origin)
	if len(own) == 0 {
		own = slices.Concat(rpaths, d.inherited)
	}
	for _, name := range d.object.needed {
		if settled[name] || l.excludesName(name) {
			continue
		}
		library, err := l.resolve(name, own)
		if err != nil {
			return nil, err
		}
		if library.object == nil {
			l.unresolved[name] = true
			continue
		}
		settled[name] = true
		library.path, library.inherited = l.normalize(library.path), slices.Concat(d.inherited, rpaths)
		if !l.excludesPath(library.path) && l.add(name, library.path) {
			found = append(found, library)
		}
	}
	return found, nil
}

// resolve returns a dependent with no object if the library is nowhere.
func (l *linuxLinker) resolve(name string, own []string) (dependent, error) {
	if strings.Contains(name, "/") {
		return dependent{}, fmt.Errorf("the library %q is needed by its path, and only names can be resolved", name)
	}
	if library := l.firstIn(own, name); library.object != nil {
		return library, nil
	}
	if !l.systemKnown {
		var err error
		if l.system, err = l.askLdconfig(); err != nil {
			return dependent{}, err
		}
		l.systemKnown = true
	}
	if library := l.firstIn(l.system, name); library.object != nil {
		return library, nil
	}
	library := l.firstIn(l.directories, name)
	if library.object != nil {
		l.s.Warn(fmt.Sprintf("Only DIRECTORIES leads to %s. The file that needs it will not find it when it runs.", library.path))
	}
	return library, nil
}

func (l *linuxLinker) firstIn(directories []string, name string) dependent {
	for _, dir := range directories {
		path := dir + "/" + name
		if o, err := load(l.h, path, parseELF); err == nil && (l.machine == elf.EM_NONE || o.machine == l.machine) {
			return dependent{path: path, object: o}
		}
	}
	return dependent{}
}

// directories splits a search path, which may be nil, and expands $ORIGIN.
func (p *searchPath) directories(origin string) []string {
	if p == nil || p.text == "" {
		return nil
	}
	directories := strings.Split(p.text, ":")
	for i, dir := range directories {
		before, after, ok := strings.Cut(dir, "$ORIGIN")
		if ok && (after == "" || !isNameByte(after[0])) {
			directories[i] = before + origin + after
		} else {
			directories[i] = strings.Replace(dir, "${ORIGIN}", origin, 1)
		}
	}
	return directories
}

func isNameByte(c byte) bool {
	return c == '_' || '0' <= c && c <= '9' || 'a' <= c|0x20 && c|0x20 <= 'z'
}

// askLdconfig returns the system's directories of libraries.
func (l *linuxLinker) askLdconfig() ([]string, error) {
	if tool := l.s.Lookup("CMAKE_LDCONFIG_TOOL"); !tool.IsEmpty() && !tool.Is("ldconfig") {
		return nil, fmt.Errorf("CMAKE_LDCONFIG_TOOL must be ldconfig, not %q", tool.String())
	}
	words := l.s.Lookup("CMAKE_LDCONFIG_COMMAND").Words()
	if len(words) == 0 {
		words = []string{"ldconfig"}
	}
	program, ok := l.findProgram(words[0])
	if !ok {
		return nil, errors.New("cannot find " + words[0] + ", which lists the system's directories of libraries")
	}
	command := exec.CommandContext(l.h.Context, program, slices.Concat(words[1:], []string{"-v", "-N", "-X"})...)
	command.Dir, command.Env = l.h.Dir, l.h.ChildEnv()
	listing, err := command.Output()
	if err != nil {
		return nil, fmt.Errorf("cannot run %s: %w", words[0], err)
	}
	var directories []string
	for line := range strings.Lines(string(listing)) {
		if dir, _, ok := strings.Cut(line, ":"); ok && !strings.Contains(dir, "\t") {
			directories = append(directories, dir)
		}
	}
	return directories, nil
}

func (l *linuxLinker) findProgram(name string) (string, bool) {
	if strings.Contains(name, "/") {
		return l.h.Abs(name), true
	}
	for _, dir := range append(l.h.Platform.SplitSearchPath(l.h.Env.Get("PATH")), "/sbin", "/usr/sbin", "/usr/local/sbin") {
		if path, err := exec.LookPath(l.h.Abs(dir + "/" + name)); err == nil {
			return path, true
		}
	}
	return "", false
}
