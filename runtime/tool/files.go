package tool

import (
	"io/fs"
	"os"
	"strings"

	"github.com/cm2go/cm2go/internal/runtime/fileops"
	"github.com/cm2go/cm2go/internal/runtime/host"
	"github.com/cm2go/cm2go/internal/runtime/toolmode"
)

func makeDirectory(h *host.Host, args []string) int {
	if len(args) == 0 {
		return toolmode.WrongUsage
	}
	return forEach(args, func(directory string) int {
		if err := fileops.MakeDirectory(h.Abs(directory)); err != nil {
			return fail(h, `Error creating directory "%s"%s`, directory, because(h, err))
		}
		return 0
	})
}

func touch(h *host.Host, args []string) int { return touchFiles(h, "touch", args, true) }

func touchNoCreate(h *host.Host, args []string) int {
	return touchFiles(h, "touch_nocreate", args, false)
}

func touchFiles(h *host.Host, command string, files []string, create bool) int {
	if len(files) == 0 {
		return toolmode.WrongUsage
	}
	for _, file := range files {
		if fileops.Touch(h.Abs(file), create) != nil {
			return fail(h, `cmake -E %s: failed to update "%s".`, command, file)
		}
	}
	return 0
}

func rename(h *host.Host, args []string) int {
	if len(args) != 2 {
		return toolmode.WrongUsage
	}
	if err := fileops.Rename(h.Abs(args[0]), h.Abs(args[1])); err != nil {
		return fail(h, `Error renaming from "%s" to "%s": %s`, args[0], args[1], fileops.ErrorText(err))
	}
	return 0
}

func createSymlink(h *host.Host, args []string) int {
	if len(args) != 2 {
		return toolmode.WrongUsage
	}
	target, link := args[0], args[1]
	if err := makeWay(h, link); err != nil {
		return fail(h, "failed to create symbolic link '%s' because existing path cannot be removed: %s", link, fileops.ErrorText(err))
	}
	if err := os.Symlink(target, h.Abs(link)); err != nil {
		return fail(h, "CMake Error: failed to create symbolic link '%s': %s", link, fileops.ErrorText(err))
	}
	return 0
}

func createHardlink(h *host.Host, args []string) int {
	if len(args) != 2 {
		return toolmode.WrongUsage
	}
	file, link := args[0], args[1]
	if !h.Exists(file) {
		return fail(h, "failed to create hard link because source path '%s' does not exist", file)
	}
	if err := makeWay(h, link); err != nil {
		return fail(h, "failed to create hard link '%s' because existing path cannot be removed: %s", link, fileops.ErrorText(err))
	}
	if err := os.Link(h.Abs(file), h.Abs(link)); err != nil {
		return fail(h, "CMake Error: failed to create link '%s': %s", link, fileops.ErrorText(err))
	}
	return 0
}

// makeWay removes the file or link that is at path, if any.
func makeWay(h *host.Host, path string) error {
	if _, err := os.Lstat(h.Abs(path)); err != nil {
		return nil
	}
	return fileops.RemoveFile(h.Abs(path))
}

// remove is silent, and stops at the first file that it cannot remove.
func remove(h *host.Host, args []string) int {
	if len(args) == 0 {
		return toolmode.WrongUsage
	}
	force := false
	for _, arg := range args {
		if arg == "-f" || arg == `\-f` {
			force = true
		} else if makeWay(h, arg) != nil && !force {
			return 1
		}
	}
	return 0
}

func removeDirectory(h *host.Host, args []string) int {
	if len(args) == 0 {
		return toolmode.WrongUsage
	}
	return forEach(args, func(directory string) int {
		if !h.IsDir(directory) {
			return 0
		}
		return removeTree(h, directory, true)
	})
}

// rm applies each option only to the paths that follow it.
func rm(h *host.Host, args []string) int {
	if len(args) == 0 {
		return toolmode.WrongUsage
	}
	var force, recursive, optionsEnded, hasPath bool
	status := 0
	for _, arg := range args {
		switch {
		case arg == "":
		case optionsEnded || arg[0] != '-':
			hasPath = true
			status |= removePath(h, arg, force, recursive)
		case strings.Trim(arg, "-frR") != "":
			return fail(h, "CMake Error: Unknown -E rm argument: %s", arg)
		default:
			optionsEnded = arg == "--"
			force = force || strings.Contains(arg, "f")
			recursive = recursive || strings.ContainsAny(arg, "rR")
		}
	}
	if !hasPath {
		return fail(h, "CMake Error: Missing file/directory to remove")
	}
	return status
}

func removePath(h *host.Host, path string, force, recursive bool) int {
	_, err := os.Lstat(h.Abs(path))
	switch {
	case err != nil && force:
	case err != nil:
		return fail(h, "CMake Error: File to remove does not exist and force is not set: %s", path)
	case h.IsDir(path):
		return removeTree(h, path, recursive)
	case fileops.RemoveFile(h.Abs(path)) != nil:
		return fail(h, `Error removing file "%s".`, path)
	}
	return 0
}

// removeTree removes a directory, or only the link if that is what path names.
func removeTree(h *host.Host, path string, recursive bool) int {
	info, err := os.Lstat(h.Abs(path))
	switch {
	case err != nil: // an embedded directory, with nothing on disk
	case info.Mode()&fs.ModeSymlink != 0:
		if fileops.RemoveFile(h.Abs(path)) != nil {
			return fail(h, `Error removing directory symlink "%s".`, path)
		}
	case !recursive:
		return fail(h, `Error removing directory "%s" without recursive option.`, path)
	case fileops.RemoveDirectory(h.Context, h.Abs(path)) != nil:
		return fail(h, `Error removing directory "%s".`, path)
	}
	return 0
}
