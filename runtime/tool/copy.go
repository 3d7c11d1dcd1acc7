package tool

import (
	"strings"

	"github.com/cm2go/cm2go/internal/runtime/fileops"
	"github.com/cm2go/cm2go/internal/runtime/host"
	"github.com/cm2go/cm2go/internal/runtime/toolmode"
)

// A copyRule says which files are copied.
type copyRule int

const (
	always copyRule = iota
	ifDifferent
	ifNewer
)

func copyAlways(h *host.Host, args []string) int {
	if len(args) < 2 {
		return toolmode.WrongUsage
	}
	var files []string
	directory, named := "", false
	for i := 0; i < len(args); i++ {
		if joined, ok := strings.CutPrefix(args[i], "-t="); ok {
			directory, named = joined, true
		} else if args[i] != "-t" {
			files = append(files, args[i])
		} else if i++; i < len(args) && !strings.HasPrefix(args[i], "-") {
			directory, named = args[i], true
		} else {
			return fail(h, "CMake Error: Invalid value used with -t")
		}
	}
	if named {
		return always.copyFiles(h, files, directory, true)
	}
	return always.copyToLast(h, files)
}

func copyIfDifferent(h *host.Host, args []string) int { return ifDifferent.copyToLast(h, args) }
func copyIfNewer(h *host.Host, args []string) int     { return ifNewer.copyToLast(h, args) }

func copyDirectory(h *host.Host, args []string) int { return always.copyDirectories(h, args) }

func copyDirectoryIfDifferent(h *host.Host, args []string) int {
	return ifDifferent.copyDirectories(h, args)
}

func copyDirectoryIfNewer(h *host.Host, args []string) int { return ifNewer.copyDirectories(h, args) }

func (rule copyRule) copyToLast(h *host.Host, args []string) int {
	last := len(args) - 1
	if last < 1 {
		return toolmode.WrongUsage
	}
	return rule.copyFiles(h, args[:last], args[last], last > 1)
}

func (rule copyRule) copyFiles(h *host.Host, files []string, destination string, needDirectory bool) int {
	command, qualifier := "copy", ""
	switch rule {
	case ifDifferent:
		command, qualifier = "copy_if_different", "(if different) from "
	case ifNewer:
		command, qualifier = "copy_if_newer", "(if newer) from "
	}
	if needDirectory && !h.IsDir(destination) {
		return fail(h, `Error: Target (for %s command) "%s" is not a directory.`, command, destination)
	}
	return forEach(files, func(file string) int {
		if err := rule.copyFile(h, file, destination); err != nil {
			return fail(h, `Error copying file %s"%s" to "%s"%s`, qualifier, file, destination, because(h, err))
		}
		return 0
	})
}

// copyFile copies a file to another, or into a directory.
func (rule copyRule) copyFile(h *host.Host, from, to string) error {
	switch {
	case rule == ifDifferent:
		return fileops.CopyIfDifferent(h, from, to)
	case rule == ifNewer && isUpToDate(h, from, to):
		return nil
	}
	return fileops.Copy(h, from, to)
}

func isUpToDate(h *host.Host, from, to string) bool {
	if h.IsDir(to) {
		to += "/" + h.Platform.Name(from)
	}
	source, sourceErr := h.Stat(from)
	target, targetErr := h.Stat(to)
	return sourceErr == nil && targetErr == nil && !source.ModTime().After(target.ModTime())
}

func (rule copyRule) copyDirectories(h *host.Host, args []string) int {
	last := len(args) - 1
	if last < 1 {
		return toolmode.WrongUsage
	}
	return forEach(args[:last], func(directory string) int {
		if err := fileops.CopyTree(h, directory, args[last], rule.copyFile); err != nil {
			return fail(h, `Error copying directory from "%s" to "%s"%s`, directory, args[last], because(h, err))
		}
		return 0
	})
}
