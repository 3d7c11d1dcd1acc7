// Package modules knows CMake's standard modules: it holds cm2go's own
// implementations of the few that scripts commonly use, knows the names of the
// rest, and locates the CMake installation that supplies those.
//
// A module is named by its file name, such as "FindGit.cmake".
package modules

import (
	_ "embed" // for the modules' sources
	"strings"

	"github.com/cm2go/cm2go/internal/dialect"
)

var (
	//go:embed cmake/CMakeFindDependencyMacro.cmake
	findDependencyMacro string
	//go:embed cmake/CMakeParseArguments.cmake
	parseArguments string
	//go:embed cmake/CMakePrintHelpers.cmake
	printHelpers string
	//go:embed cmake/FindGit.cmake
	findGit string
	//go:embed cmake/FindPackageHandleStandardArgs.cmake
	handleStandardArgs string
	//go:embed cmake/FindPackageMessage.cmake
	findPackageMessage string
	//go:embed cmake/ProcessorCount.cmake
	processorCount string

	// standardNames lists, between blanks and without their extension, the
	// modules that every supported release ships.
	//
	//go:embed standard.txt
	standardNames string
)

var own = [...]struct {
	fileName string
	source   *string
}{
	{"CMakeFindDependencyMacro.cmake", &findDependencyMacro},
	{"CMakeParseArguments.cmake", &parseArguments},
	{"CMakePrintHelpers.cmake", &printHelpers},
	{"FindGit.cmake", &findGit},
	{"FindPackageHandleStandardArgs.cmake", &handleStandardArgs},
	{"FindPackageMessage.cmake", &findPackageMessage},
	{"ProcessorCount.cmake", &processorCount},
}

// added lists the modules that later releases brought.
var added = [...]struct {
	name  string
	since dialect.Version
}{
	{"CMakeFastbuildFindMake", dialect.V4_2},
	{"CMakeDetermineRustCompiler", dialect.V4_3},
	{"CMakeRustInformation", dialect.V4_3},
	{"CMakeTestRustCompiler", dialect.V4_3},
}

// Own returns the source of cm2go's implementation of a standard module. These
// modules include only each other, by name.
func Own(fileName string) (source string, ok bool) {
	for _, module := range own {
		if module.fileName == fileName {
			return *module.source, true
		}
	}
	return "", false
}

// OwnNames returns the sorted file names of the modules that Own knows.
func OwnNames() []string {
	names := make([]string, len(own))
	for i, module := range own {
		names[i] = module.fileName
	}
	return names
}

// IsStandard reports whether the CMake release ships the module. Any listfile
// below one of the folders that hold CMake's internals counts as shipped.
func IsStandard(fileName string, v dialect.Version) bool {
	name, ok := strings.CutSuffix(fileName, ".cmake")
	if !ok {
		return false
	}
	if folder, _, nested := strings.Cut(name, "/"); nested {
		return folder == "Compiler" || folder == "Internal" || folder == "Linker" || folder == "Platform"
	}
	for _, module := range added {
		if module.name == name {
			return v >= module.since
		}
	}
	for standard := range strings.FieldsSeq(standardNames) {
		if standard == name {
			return true
		}
	}
	return false
}
