package tool

import (
	"github.com/cm2go/cm2go/internal/runtime/host"
	"github.com/cm2go/cm2go/internal/runtime/toolmode"
)

// CMake keeps these commands for its makefiles. They are in no manual, but
// packaging scripts borrow them.

// symlinkLibrary is cmake_symlink_library: each name of a shared library becomes a link to the one before.
func symlinkLibrary(h *host.Host, args []string) int {
	if len(args) != 3 {
		return toolmode.WrongUsage
	}
	return linkBeside(h, args[0], args[1]) | linkBeside(h, args[1], args[2])
}

// symlinkExecutable is cmake_symlink_executable.
func symlinkExecutable(h *host.Host, args []string) int {
	if len(args) != 2 {
		return toolmode.WrongUsage
	}
	return linkBeside(h, args[0], args[1])
}

// linkBeside makes a link to a file that is taken to be in the same directory.
func linkBeside(h *host.Host, file, link string) int {
	if file == link {
		return 0
	}
	return createSymlink(h, []string{h.Platform.Name(file), link})
}
