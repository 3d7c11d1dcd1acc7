package process

import (
	"errors"
	"fmt"
	"slices"

	"github.com/cm2go/cm2go/internal/runtime/child"
	"github.com/cm2go/cm2go/internal/runtime/fileops"
	"github.com/cm2go/cm2go/internal/runtime/host"
	"github.com/cm2go/cm2go/internal/runtime/paths"
)

// delegate runs a command line such as --build with the real CMake on PATH.
func delegate(h *host.Host, args []string) (int, error) {
	cmake, ok := findCMake(h)
	if !ok {
		return 0, errors.New("there is none")
	}
	status, err := child.Run(h, "", append([]string{cmake}, args...))
	if err == nil && status.Failure != "" {
		err = fmt.Errorf("%s: %s", cmake, status.Failure)
	}
	return status.Code, err
}

// findCMake searches PATH. If this program is there under the name cmake, only
// the later entries count, so that no two copies hand a command back and forth.
func findCMake(h *host.Host) (string, bool) {
	var programs []string
	for _, dir := range h.Platform.SplitSearchPath(h.Env.Get("PATH")) {
		program := h.Platform.Append(h.Abs(dir), "cmake"+h.Platform.ExecutableSuffix())
		if fileops.SameFile(h, program, h.Self) {
			programs = nil
		} else if dir != "" {
			programs = append(programs, program)
		}
	}
	i := slices.IndexFunc(programs, func(program string) bool {
		info, err := h.Stat(program)
		return err == nil && info.Mode().IsRegular() && (info.Mode()&0o111 != 0 || h.Platform == paths.Windows)
	})
	if i < 0 {
		return "", false
	}
	return programs[i], true
}
