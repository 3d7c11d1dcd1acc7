package path

import (
	"strings"

	"github.com/cm2go/cm2go/internal/runtime/core"
	"github.com/cm2go/cm2go/internal/runtime/host"
	"github.com/cm2go/cm2go/internal/runtime/paths"
	"github.com/cm2go/cm2go/internal/runtime/shellwords"
)

// locateCommand finds the program that a command line starts with, and returns
// the rest of the line as it stands. It first tries the whole line as a name,
// since that may hold unquoted spaces. If the line ends inside a quote, it is
// not complete and the program is returned without a search.
func locateCommand(s *core.State, line string) (program, arguments string, complete bool) {
	if strings.Trim(line, " \t\n\v\f\r") == "" {
		return "", "", true
	}
	if program := searchProgram(s, line); program != "" {
		return program, "", true
	}
	if program, arguments, complete = shellwords.CutProgram(line); complete {
		program = locateProgram(s, program)
	}
	return program, arguments, complete
}

// locateProgram returns name itself if any such file exists, and otherwise
// searches for it.
func locateProgram(s *core.State, name string) string {
	if s.Host.Exists(name) {
		return name
	}
	return searchProgram(s, name)
}

// searchProgram returns the full path of an executable file in the working
// directory or on PATH, or "". It searches PATH even for a name with slashes.
func searchProgram(s *core.State, name string) string {
	sys := s.Host.Paths()
	candidates := []string{name}
	if hasExtension := len(name) > 3 && name[len(name)-4] == '.'; sys.Platform == paths.Windows && !hasExtension {
		candidates = []string{name + ".com", name + ".exe", name}
	}
	prefixes := []string{""}
	for _, dir := range sys.SplitSearchPath(s.Host.Env.Get("PATH")) {
		prefixes = append(prefixes, strings.TrimSuffix(sys.ToSlashes(dir), "/")+"/")
	}
	for _, prefix := range prefixes {
		for _, candidate := range candidates {
			if file := prefix + candidate; s.Host.Can(file, host.Execute) && !s.Host.IsDir(file) {
				return sys.Collapse(file, s.Host.Dir)
			}
		}
	}
	return ""
}
