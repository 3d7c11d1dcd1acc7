// Package toolmode is the front of `cmake -E`: it picks a command from those
// that the program links, and explains wrong usage. The commands themselves
// come from the families, so that a program pays only for the ones it can reach.
package toolmode

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/cm2go/cm2go/internal/dialect"
	"github.com/cm2go/cm2go/internal/runtime/host"
	"github.com/cm2go/cm2go/internal/runtime/paths"
)

// WrongUsage is what a tool returns, in place of an exit status, when its
// arguments do not fit its Usage. Run prints the usage and returns 1.
const WrongUsage = math.MinInt

// Run does what `cmake -E args...` does and returns the exit status.
func Run(h *host.Host, tools []host.Tool, args []string) int {
	if len(args) == 0 || args[0] == "help" {
		return summarize(h, tools, "-E needs a command")
	}
	name := args[0]
	tool := Find(tools, name, h.Version)
	if tool == nil {
		return refuse(h, tools, name)
	}
	status := tool.Run(h, args[1:])
	if status == WrongUsage {
		fmt.Fprintf(h.Stderr, "CMake Error: wrong arguments for -E %s\nUsage: cmake -E %s\n", name, synopsis(tool))
		return 1
	}
	return status
}

// Find returns the tool of that name if the version has it, or else nil.
func Find(tools []host.Tool, name string, version dialect.Version) *host.Tool {
	for i := range tools {
		if tools[i].Name == name && tools[i].Since <= version {
			return &tools[i]
		}
	}
	return nil
}

// refuse explains why there is no command of that name.
func refuse(h *host.Host, tools []host.Tool, name string) int {
	switch {
	case name == "server":
		fmt.Fprintln(h.Stderr, "CMake Error: -E server was removed from CMake in version 3.20")
	case isDocumented(name, h.Version):
		fmt.Fprintf(h.Stderr, "CMake Error: -E %s is not supported by cm2go in this program, which was built without it\n", name)
	case isForBuildSystems(name, h.Platform):
		fmt.Fprintf(h.Stderr, "CMake Error: -E %s is not supported by cm2go\n", name)
	default:
		return summarize(h, tools, fmt.Sprintf("-E has no command %q", name))
	}
	return 1
}

// isDocumented reports whether that version of CMake lists the command.
func isDocumented(name string, version dialect.Version) bool {
	switch name {
	case "capabilities", "cat", "chdir", "compare_files", "copy", "copy_directory",
		"copy_directory_if_different", "copy_if_different", "create_hardlink", "create_symlink",
		"echo", "echo_append", "env", "environment", "false", "make_directory", "md5sum",
		"remove", "remove_directory", "rename", "rm", "sha1sum", "sha224sum", "sha256sum",
		"sha384sum", "sha512sum", "sleep", "tar", "time", "touch", "touch_nocreate", "true":
		return true
	case "copy_if_newer", "copy_directory_if_newer":
		return version >= dialect.V4_2
	case "bin2c":
		return version >= dialect.V4_3
	}
	return false
}

// isForBuildSystems reports whether the command is one of those that serve the
// build systems which CMake generates.
func isForBuildSystems(name string, platform paths.Platform) bool {
	if strings.HasPrefix(name, "env_vs") {
		return platform == paths.Windows
	}
	return strings.HasPrefix(name, "cmake_") || strings.HasPrefix(name, "__") || strings.HasPrefix(name, "vs_link_")
}

// summarize lists the commands. As in CMake that is a failure, even when asked for.
func summarize(h *host.Host, tools []host.Tool, problem string) int {
	var lines []string
	for i := range tools {
		if tools[i].Since <= h.Version {
			lines = append(lines, "  "+synopsis(&tools[i])+"\n")
		}
	}
	slices.Sort(lines)
	fmt.Fprintf(h.Stderr, "CMake Error: %s\nUsage: cmake -E COMMAND [ARG]...\nThe commands of CMake %s:\n%s",
		problem, h.Version, strings.Join(lines, ""))
	return 1
}

func synopsis(tool *host.Tool) string {
	if strings.HasPrefix(tool.Usage, tool.Name+" ") {
		return tool.Usage
	}
	return strings.TrimSpace(tool.Name + " " + tool.Usage)
}
