package launch

import (
	"errors"
	"fmt"
	"slices"

	"github.com/cm2go/cm2go/internal/dialect"
	"github.com/cm2go/cm2go/internal/runtime/core"
	"github.com/cm2go/cm2go/internal/runtime/host"
	"github.com/cm2go/cm2go/internal/runtime/toolmode"
)

// runTool is "cmake -E".
func (l Launcher) runTool(h *host.Host, args []string) int {
	count := leadingOptions(args)
	line, err := parseCommandLine(args[:count])
	if _, chooses := line.last("--cmake-version"); err == nil && chooses {
		err = l.chooseCMake(h, line)
	}
	if err != nil {
		return complain(h, wrongUsage, err)
	}
	if h.Version == 0 {
		h.Version = dialect.Default
	}
	l.Adopt(h)
	return toolmode.Run(h, core.Tools(l.Program.Families), args[count+1:])
}

// delegate hands a command line that is neither -P nor -E to a real CMake.
func (l *Launcher) delegate(h *host.Host, args []string) int {
	i := slices.IndexFunc(l.Program.Families, func(family *core.Family) bool { return family.Delegate != nil })
	err := errors.ErrUnsupported
	if i >= 0 {
		var status int
		if status, err = l.Program.Families[i].Delegate(h, args); err == nil {
			return status
		}
	}
	return complain(h, failed, fmt.Errorf("%q is not supported by cm2go, which only has -P and -E: it needs a cmake on PATH (%w)", args, err))
}
