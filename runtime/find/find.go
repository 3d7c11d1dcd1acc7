// Package find implements find_file(), find_library(), find_path(),
// find_program() and find_package().
//
// All five build an ordered list of directories from the same kinds of source
// (search.go, directories.go). The first four then look in each directory for
// an item (item.go). find_package() takes the directories for installation
// prefixes, and loads what it finds below them (package*.go).
package find

import (
	"github.com/cm2go/cm2go/internal/runtime/core"
)

// Family holds the commands of this package.
var Family = &core.Family{Commands: []core.Command{
	{Name: "find_file", Run: findFile, Min: 2},
	{Name: "find_library", Run: findLibrary, Min: 2},
	{Name: "find_package", Run: findPackage, Min: 1},
	{Name: "find_path", Run: findPath, Min: 2},
	{Name: "find_program", Run: findProgram, Min: 2},
}}

// A method value in the table would be made at start-up.

func findFile(s *core.State, args []core.Value) error    { return fileKind.run(s, args) }
func findLibrary(s *core.State, args []core.Value) error { return libraryKind.run(s, args) }
func findPath(s *core.State, args []core.Value) error    { return pathKind.run(s, args) }
func findProgram(s *core.State, args []core.Value) error { return programKind.run(s, args) }

// runState is what the find commands remember during a run.
type runState struct {
	// roots holds the <PackageName>_ROOT prefixes of each find_package() call
	// in progress, outermost first.
	roots [][]string
	// logsPackage is true while the innermost of them is named by --debug-find-pkg.
	logsPackage bool
	// imported lists the .cps files whose targets are defined.
	imported []string
}
