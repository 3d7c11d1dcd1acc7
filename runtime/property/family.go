// Package property implements the commands that get and set properties, and
// mark_as_advanced and load_cache.
//
// A script has no targets, tests or file sets, and CMake cannot find even its
// one directory by name. Naming any of those is therefore an error.
//
// Scripts use global properties as maps, counters and growing lists, so values
// are stored in the form in which they arrive.
package property

import (
	"github.com/cm2go/cm2go/internal/runtime/core"
)

// Family holds the commands of this package.
var Family = &core.Family{Commands: []core.Command{
	{Name: "get_property", Run: getProperty, Min: 3},
	{Name: "set_property", Run: setProperty, Min: 2, Unsplit: true},
	{Name: "get_cmake_property", Run: getCMakeProperty, Min: 2},
	{Name: "get_directory_property", Run: getDirectoryProperty, Min: 2},
	{Name: "set_directory_properties", Run: setDirectoryProperties, Min: 1},
	{Name: "mark_as_advanced", Run: markAsAdvanced, Min: 1},
	{Name: "load_cache", Run: loadCache, Min: 1},
}}
