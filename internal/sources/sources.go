// Package sources decides which files a program is built from.
//
// It starts from the entry scripts and the --embed globs, and follows
// include(), find_package(), `${CMAKE_COMMAND} -P` and the reading of templates
// by walking each script with what can be known of its variables.
//
// Following is a guess about what to take in and never affects meaning: at run
// time a path is resolved as CMake resolves it, and only then looked for among
// the program's files. So the guess is generous, and its work is bounded.
package sources

import (
	"fmt"
	"path"
	"path/filepath"
	"strings"

	"github.com/cm2go/cm2go/internal/dialect"
	"github.com/cm2go/cm2go/internal/frontend"
	"github.com/cm2go/cm2go/internal/runtime/modules"
)

// Request names what the user asked to build.
type Request struct {
	Scripts []string
	// Embed holds files, folders and globs, relative to the current directory.
	Embed []string
	// CMakeRoot is the value of --cmake-root, if any.
	CMakeRoot string
	// Version is the dialect, or 0 to choose it by the entry scripts.
	Version dialect.Version
	// SearchPath is the PATH on which to look for a cmake, or "" for the process's.
	SearchPath string
}

// Set is the files of one program.
type Set struct {
	// Root is the absolute folder of the first script, with forward slashes.
	Root    string
	Version dialect.Version
	Entries []*File
	// Files holds the entries, then the program's other files by Path, then
	// the standard modules by Path.
	Files  []*File
	Missed []Missed
}

// File is a listfile or a data file.
type File struct {
	// Path has forward slashes. It is relative to Root and may begin with ../,
	// or for a standard module is relative to CMAKE_ROOT.
	Path   string
	Module bool
	// Disk is where the file was read from, or "" for one of cm2go's own modules.
	Disk string
	// Name is the file as a message to the person who builds should spell it.
	Name       string
	Content    string
	Executable bool
	// Tree is nil for data, and for a listfile that has a SyntaxError.
	Tree        *frontend.File
	SyntaxError *frontend.Error
	// Includes holds, by line, what an include(), a find_package() or a -P
	// there was seen to reach.
	Includes map[int][]*File

	// open marks the lines that may reach more than Includes says.
	open map[int]bool
	// covered says of an open line whether all files that fit its computed name are embedded.
	covered map[int]bool
}

// Resolved reports whether the command on a line was seen to reach the files
// in Includes and nothing else.
func (f *File) Resolved(line int) bool { return len(f.Includes[line]) > 0 && !f.open[line] }

// Covered reports whether a line computes the name of its file, and every file
// that fits that name has been embedded.
func (f *File) Covered(line int) bool { return f.covered[line] }

// Stem is the name by which a program of several scripts calls an entry.
func (f *File) Stem() string {
	name := path.Base(f.Path)
	if stem := strings.TrimSuffix(name, path.Ext(name)); stem != "" {
		return stem
	}
	return name
}

// Missed is a file that a script wants and that could not be taken in.
type Missed struct {
	File string // the Name of the listfile
	Line int
	Text string
	// Embed is the value of --embed that would take it in, if there is one.
	Embed string
}

// String gives the place, what is missing, and the remedy.
func (m Missed) String() string {
	text := fmt.Sprintf("%s:%d: %s", m.File, m.Line, m.Text)
	if m.Embed != "" {
		text += "; add --embed '" + strings.ReplaceAll(m.Embed, "'", `'\''`) + "'"
	}
	return text
}

// Collect gathers the files of a program. A syntax error in an entry script is
// returned as a *frontend.Error; one in any other file waits until a run
// reaches it.
func Collect(request Request) (*Set, error) {
	set, err := Survey(request)
	if err != nil {
		return nil, err
	}
	stems := map[string]*File{}
	for _, entry := range set.Entries {
		if entry.SyntaxError != nil {
			return nil, entry.SyntaxError
		}
		if other := stems[entry.Stem()]; other != nil {
			return nil, fmt.Errorf("%s and %s would both be called as %q: rename one", other.Name, entry.Name, entry.Stem())
		}
		stems[entry.Stem()] = entry
	}
	return set, nil
}

// Survey is Collect for scripts that are only to be looked at: entries may
// share a stem and may have a SyntaxError.
func Survey(request Request) (*Set, error) {
	if len(request.Scripts) == 0 {
		return nil, errNoScript
	}
	c, err := newCollector(request)
	if err != nil {
		return nil, err
	}
	if request.CMakeRoot != "" {
		root, err := modules.CheckRoot(request.CMakeRoot)
		if err != nil {
			return nil, fmt.Errorf("--cmake-root: %w", err)
		}
		c.cmakeRoot = root
	}
	// Standard modules rely on each other's internals, so ours and an
	// installation's are never mixed: turning to one means starting over.
	if c.followAll(); c.supplier != "" {
		c.cmakeRoot, c.supplier = c.supplier, ""
		c.followAll()
	}
	return c.set(), nil
}

// relative spells target from dir with forward slashes, and fails if the two
// are on different drives.
func relative(dir, target string) (string, bool) {
	rel, err := filepath.Rel(dir, target)
	return filepath.ToSlash(rel), err == nil
}

// within reports whether target is dir or lies below it.
func within(dir, target string) bool {
	rel, ok := relative(dir, target)
	return ok && filepath.IsLocal(rel)
}
