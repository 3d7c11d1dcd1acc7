package find

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/cm2go/cm2go/internal/runtime/core"
)

// This file is the log of find_package(). It is laid out as in CMake, like that
// of the other find commands, and is printed when the call ends.

func (d *debugLog) printf(format string, args ...any) {
	if d != nil {
		fmt.Fprintf(&d.text, format, args...)
	}
}

// outcome ends the log of one mode. file is "" if there is none.
func (d *debugLog) outcome(file string) {
	if file == "" {
		d.printf("The file was not found.\n")
	} else {
		d.printf("The file was found at\n  %s\n", file)
	}
}

// logSource logs the directories that were added since the last source.
func (l *directoryList) logSource(title string) {
	l.sourceStart = l.logged
	l.logPart(title)
}

// logPart is logSource for a further part of the same source, which says "none"
// only if the earlier parts are empty too.
func (l *directoryList) logPart(title string) {
	if l.debug == nil {
		return
	}
	l.debug.printf("%s.\n", title)
	if len(l.dirs) == l.sourceStart {
		l.debug.place("none")
	}
	for _, dir := range l.dirs[l.logged:] {
		l.debug.place(dir.path)
	}
	l.logged = len(l.dirs)
}

func (f *packageSearch) logRoots() {
	if f.debug == nil || len(f.roots()) == 0 {
		return
	}
	f.debug.printf("Prepending the following roots to each prefix:\n")
	for _, name := range [...]string{"CMAKE_FIND_ROOT_PATH", "CMAKE_SYSROOT_COMPILE", "CMAKE_SYSROOT_LINK", "CMAKE_SYSROOT"} {
		f.debug.printf("%s\n  %s\n", name, cmp.Or(strings.Join(f.listed(name), "\n  "), "none"))
	}
}

// logModuleSearch logs the places that lack a find module, and the one that has it, if any.
func (f *packageSearch) logModuleSearch(fileName, found string) {
	if f.debug == nil {
		return
	}
	lacks := func(dir string) bool {
		file := f.sys.ToSlashes(dir) + "/" + fileName
		if f.exists(file) {
			return false
		}
		f.debug.place(file)
		return true
	}
	f.debug.printf("find_package considered the following paths for %s:\n", fileName)
	for _, dir := range f.listed("CMAKE_MODULE_PATH") {
		if !lacks(dir) {
			break
		}
	}
	lacks(f.s.Lookup("CMAKE_ROOT").String() + "/Modules")
	f.debug.outcome(found)
}

// logModuleVerdict logs that a find module has not found its package, if so.
func (f *packageSearch) logModuleVerdict() {
	if f.debug == nil {
		return
	}
	if found := f.s.Lookup(f.name + "_FOUND"); found.IsSet() && !found.IsOn() {
		f.debug.printf("The module is considered not found due to %s_FOUND being FALSE.", f.name)
	}
}

func (f *packageSearch) printLog() {
	if f.debug != nil && f.debug.text.Len() > 0 {
		f.s.Report(core.DebugLog, f.debug.text.String())
		f.debug.text.Reset()
	}
}
