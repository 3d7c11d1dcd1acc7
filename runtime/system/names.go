package system

import (
	"bytes"
	"errors"
	"fmt"
	"strings"

	"github.com/cm2go/cm2go/internal/policy"
	"github.com/cm2go/cm2go/internal/runtime/child"
	"github.com/cm2go/cm2go/internal/runtime/core"
	"github.com/cm2go/cm2go/internal/runtime/host"
	"github.com/cm2go/cm2go/internal/runtime/paths"
	"github.com/cm2go/cm2go/internal/runtime/value"
)

func siteName(s *core.State, args []core.Value) error {
	variable := args[0].String()
	if s.Lookup(variable).IsSet() {
		return nil
	}
	var text string
	switch command := s.Lookup("HOSTNAME"); {
	case s.Host.Platform == paths.Windows:
		text = strings.ToUpper(hostName())
	case !command.IsSet():
		text = hostName()
	case !command.IsOff():
		var err error
		if text, err = outputOf(s.Host, child.SplitCommand(command.String())); err != nil {
			return err
		}
	}
	name := append(strings.Fields(text), "unknown")[0]
	s.DefineCache(variable, value.Text(name), "STRING", "Name of the computer/site where compile is being run", true)
	return nil
}

func buildName(s *core.State, args []core.Value) error {
	if err := s.CheckRetired(policy.NoBuildName, "use CMAKE_SYSTEM and CMAKE_CXX_COMPILER"); err != nil {
		return err
	}
	if len(args) == 0 {
		return errors.New("the name of a variable is needed")
	}
	variable := args[0].String()
	current := s.Lookup(variable)
	name := current.String()
	if !current.IsSet() {
		system, err := systemName(s)
		if err != nil {
			return err
		}
		name = system + "-" + s.Host.Platform.Name(s.Lookup("CMAKE_CXX_COMPILER").String())
	} else if !strings.ContainsAny(name, "()/") {
		return nil
	}
	name = strings.NewReplacer("(", "_", ")", "_", "/", "_").Replace(name)
	s.DefineCache(variable, value.Text(name), "STRING", "Name of build.", true)
	return nil
}

// systemName joins the system's name and release. CMake lets the line from which
// it takes them through to standard output.
func systemName(s *core.State) (string, error) {
	if !s.Lookup("UNIX").IsSet() {
		return "WinNT", nil
	}
	line, err := outputOf(s.Host, []string{"uname", "-a"})
	fmt.Fprint(s.Host.Stdout, line)
	if words := strings.Split(line, " "); len(words) > 3 {
		line = words[0] + "-" + words[2]
	}
	return line, err
}

// outputOf returns the start of what a command prints, followed by why it failed
// if it has no exit code.
func outputOf(h *host.Host, args []string) (string, error) {
	if len(args) == 0 {
		return "", nil
	}
	var output head
	statuses, err := child.Pipeline{Commands: []child.Command{{Args: args}}, Stdout: &output}.Run(h.Context, h)
	if err != nil {
		return "", err
	}
	return output.text.String() + statuses[0].Failure, nil
}

// head keeps the start of what is written to it.
type head struct{ text bytes.Buffer }

func (h *head) Write(data []byte) (int, error) {
	const enough = 64 << 10
	if h.text.Len() >= enough {
		return 0, bytes.ErrTooLarge
	}
	return h.text.Write(data)
}
