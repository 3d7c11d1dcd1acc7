// Package launch is the command line of a built program, and of "cm2go -P" and
// "cm2go -E", which is a program built from no script at all.
package launch

import (
	"errors"
	"fmt"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"syscall"

	"github.com/cm2go/cm2go/internal/dialect"
	"github.com/cm2go/cm2go/internal/runtime/core"
	"github.com/cm2go/cm2go/internal/runtime/host"
	"github.com/cm2go/cm2go/internal/runtime/language"
	"github.com/cm2go/cm2go/internal/runtime/lists"
	"github.com/cm2go/cm2go/internal/runtime/paths"
)

// The environment variables that a program reads, and hides from its script.
const (
	// sourceDirVariable moves the place at which a program's files stand.
	sourceDirVariable = "CM2GO_SOURCE_DIR"
	// CPUProfileVariable names the file for a CPU profile, in a program built with --debug.
	CPUProfileVariable = "CM2GO_CPU_PROFILE"
	// parentVariable tells a program that it runs as a script's CMAKE_COMMAND.
	// It holds the dialect of that script, and after a comma its --cmake-root.
	parentVariable = "CM2GO_PARENT"
)

// Exit statuses besides those of a script.
const (
	failed     = 1
	wrongUsage = 2
)

// Base returns the families that every program has.
func Base() []*core.Family {
	return []*core.Family{language.Family, lists.Family, language.ProjectFamily()}
}

// WithBase returns the families of a built program that links the given ones.
func WithBase(linked []*core.Family) []*core.Family {
	return append(append(Base(), linked...), language.UnlinkedFamily())
}

// Launcher starts runs of one program.
type Launcher struct {
	Program   *core.Program
	SourceDir string
	root      string // of a CMake installation
}

// Main runs a built program with the process's command line, and returns its exit status.
func Main(program *core.Program) int { return main(program, os.Args[1:]) }

// Tool runs the arguments of "cm2go -P" or "cm2go -E", and returns the exit status.
func Tool(families []*core.Family, args []string) int {
	return main(&core.Program{Families: families}, args)
}

// IsChild reports whether a script started this process as its CMAKE_COMMAND.
func IsChild() bool { return os.Getenv(parentVariable) != "" }

// Prepare sets the process's environment for a built program that is to take
// its place, and to run its own script from sourceDir.
func Prepare(sourceDir string) error {
	return errors.Join(os.Unsetenv(parentVariable), os.Setenv(sourceDirVariable, sourceDir))
}

func main(program *core.Program, args []string) int {
	h, err := processHost()
	if err != nil {
		fmt.Fprintln(os.Stderr, "CMake Error:", err)
		return failed
	}
	l := &Launcher{Program: program, SourceDir: executableDir(h)}
	if dir := h.Env.Get(sourceDirVariable); dir != "" {
		l.SourceDir = h.Platform.Collapse(dir, h.Dir)
	}
	parent, isChild := h.Env.Lookup(parentVariable)
	h.Env.Unset(sourceDirVariable)
	h.Env.Unset(parentVariable)
	h.Version = program.Version
	if version, root, _ := strings.Cut(parent, ","); isChild && program.Version == 0 {
		h.Version, _ = dialect.Parse(version)
		l.root = root
	}
	status := l.run(h, args, isChild)
	if err := h.Close(); err != nil {
		fmt.Fprintln(os.Stderr, "CMake Error: some output was lost:", err)
		return max(status, failed)
	}
	return status
}

func processHost() (*host.Host, error) {
	dir, err := os.Getwd()
	if err != nil {
		return nil, fmt.Errorf("cannot find the working directory: %w", err)
	}
	self, err := os.Executable()
	if err != nil {
		if self, err = filepath.Abs(os.Args[0]); err != nil {
			return nil, err
		}
	}
	platform := paths.Native()
	h := &host.Host{
		Context: watchMemory(), Platform: platform, Dir: platform.Collapse(filepath.ToSlash(dir), "/"),
		Env: host.NewEnv(platform, os.Environ()), Self: filepath.ToSlash(self), Stdin: os.Stdin,
	}
	h.SetStreams(os.Stdout, os.Stderr)
	h.OwnSignals()
	return h, nil
}

// executableDir is where a program's first script stands. Like CMake, it keeps
// the links by which the user reached the working directory.
func executableDir(h *host.Host) string {
	dir := h.Platform.Dir(h.Self)
	if resolved, err := syscall.Getwd(); err == nil && resolved != "/" {
		if below, ok := strings.CutPrefix(dir+"/", resolved+"/"); ok {
			return h.Platform.Collapse(h.Dir+"/"+below, "/")
		}
	}
	return dir
}

// Stem returns the name by which a program of several scripts calls one.
func Stem(file string) string {
	name := path.Base(file)
	if stem := strings.TrimSuffix(name, path.Ext(name)); stem != "" {
		return stem
	}
	return name
}

func (l *Launcher) entries() []*core.File {
	var entries []*core.File
	for i := range l.Program.Files {
		if file := &l.Program.Files[i]; file.Entry {
			entries = append(entries, file)
		}
	}
	return entries
}

// run carries out a command line. As a script's CMAKE_COMMAND it is CMake's own,
// with no script implied.
func (l *Launcher) run(h *host.Host, args []string, asCMake bool) int {
	entries := l.entries()
	if len(entries) > 1 && len(args) > 0 && !asCMake {
		if i := slices.IndexFunc(entries, func(entry *core.File) bool { return Stem(entry.Path) == args[0] }); i >= 0 {
			return l.runScripts(h, l.implied(h, entries[i], args[1:]))
		}
	}
	switch rest := args[leadingOptions(args):]; {
	case len(rest) > 0 && rest[0] == "-E":
		return l.runTool(h, args)
	case len(rest) > 0 && strings.HasPrefix(rest[0], "-P") && (rest[0] == "-P" || len(entries) == 0 || asCMake):
		return l.runScripts(h, args)
	case len(entries) == 0 && slices.Contains(args, "-P"), asCMake && slices.Contains(args, "-P"):
		return l.runScripts(h, args)
	case asCMake || len(entries) == 0:
		return l.delegate(h, args)
	case len(entries) == 1:
		return l.runScripts(h, l.implied(h, entries[0], args))
	}
	return listScripts(h, entries, args)
}

// implied returns the command line that runs an entry script with the given
// options and arguments.
func (l *Launcher) implied(h *host.Host, entry *core.File, args []string) []string {
	count := leadingOptions(args)
	return slices.Concat(args[:count], []string{"-P", core.PlaceOf(entry, h, l.SourceDir)}, args[count:])
}

func listScripts(h *host.Host, entries []*core.File, args []string) int {
	out, status := h.Stderr, wrongUsage
	switch {
	case len(args) > 0 && (args[0] == "--help" || args[0] == "-h"):
		out, status = h.Stdout, 0
	case len(args) > 0:
		fmt.Fprintf(out, "There is no script called %q.\n", args[0])
	}
	fmt.Fprintf(out, "Usage: %s SCRIPT [OPTION]... [ARG]...\n\nScripts:\n", path.Base(h.Self))
	for _, entry := range entries {
		fmt.Fprintln(out, " ", Stem(entry.Path))
	}
	return status
}

// Adopt lets a host run this program as its CMAKE_COMMAND.
func (l *Launcher) Adopt(h *host.Host) {
	h.Inherited = []string{parentVariable + "=" + h.Version.String() + "," + l.root}
	if len(l.Program.Files) > 0 {
		h.Inherited = append(h.Inherited, sourceDirVariable+"="+l.SourceDir)
	}
	h.Reenter = func(child *host.Host, args []string) int { return l.run(child, args, true) }
}

// newState prepares a run on a host whose Version is set.
func (l *Launcher) newState(h *host.Host) *core.State {
	l.Adopt(h)
	return core.New(l.Program, h, l.SourceDir, l.root)
}
