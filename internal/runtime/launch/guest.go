package launch

import (
	"errors"
	"maps"
	"slices"

	"github.com/cm2go/cm2go/internal/runtime/core"
	"github.com/cm2go/cm2go/internal/runtime/host"
	"github.com/cm2go/cm2go/internal/runtime/toolmode"
	"github.com/cm2go/cm2go/internal/runtime/value"
)

// guestCommand is a guest's CMAKE_COMMAND. It is not the executable, which a
// shell that was handed its path would start as if it were CMake.
const guestCommand = "/cm2go/bin/cmake"

// Guest is a run of a program's first script inside somebody else's process.
type Guest struct {
	State  *core.State
	script string
}

// NewGuest prepares a run.
func NewGuest(program *core.Program, h *host.Host, sourceDir string) Guest {
	h.Guest, h.Self, h.Version = true, guestCommand, program.Version
	if toolmode.Find(core.Tools(program.Families), "tar", h.Version) == nil {
		program.Families = append(program.Families, withoutArchives())
	}
	l := &Launcher{Program: program, SourceDir: sourceDir}
	return Guest{l.newState(h), core.PlaceOf(l.entries()[0], h, sourceDir)}
}

// Run runs the script. There is no command line to parse, so definitions and
// arguments arrive as they are.
func (g Guest) Run(defines map[string]string, args []string) core.Outcome {
	for _, name := range slices.Sorted(maps.Keys(defines)) {
		g.State.PutCache(name, value.Parse(defines[name]), core.Uninitialized, commandLineHelp)
	}
	line := commandLine{options: []option{{"-P", g.script}}, words: append([]string{"-P", g.script}, args...)}
	return runCommandLine(g.State, line, nil)
}

// withoutArchives stands in for the one family that needs third-party modules,
// and that a guest therefore lacks even if it can run unseen code.
func withoutArchives() *core.Family {
	const text = "not supported by cm2go in this package, whose script was not seen to handle archives; " +
		"generate it with cm2go gen --archives"
	refuse := func(*core.State, []core.Value) error { return errors.New(text) }
	return &core.Family{
		Commands: []core.Command{{Name: "file", Subcommands: []core.Command{
			{Name: "ARCHIVE_CREATE", Run: refuse}, {Name: "ARCHIVE_EXTRACT", Run: refuse},
		}}},
		Tools: []host.Tool{{Name: "tar", InProcess: true, Run: func(h *host.Host, _ []string) int {
			return complain(h, failed, errors.New("-E tar is "+text))
		}}},
	}
}
