// Package path provides the commands that compute with file names: cmake_path,
// get_filename_component, separate_arguments and the path conversions of file.
package path

import (
	"github.com/cm2go/cm2go/internal/runtime/core"
)

// Family holds the commands of this package.
var Family = &core.Family{Commands: []core.Command{
	{Name: "cmake_path", Subcommands: []core.Command{
		{Name: "GET", Run: pathGet, Min: 3},
		{Name: "HAS_ROOT_NAME", Run: hasRootName, Min: 2, Max: 2},
		{Name: "HAS_ROOT_DIRECTORY", Run: hasRootDirectory, Min: 2, Max: 2},
		{Name: "HAS_ROOT_PATH", Run: hasRootPath, Min: 2, Max: 2},
		{Name: "HAS_FILENAME", Run: hasFilename, Min: 2, Max: 2},
		{Name: "HAS_EXTENSION", Run: hasExtension, Min: 2, Max: 2},
		{Name: "HAS_STEM", Run: hasFilename, Min: 2, Max: 2}, // every file name has a stem
		{Name: "HAS_RELATIVE_PART", Run: hasRelativePart, Min: 2, Max: 2},
		{Name: "HAS_PARENT_PATH", Run: hasParentPath, Min: 2, Max: 2},
		{Name: "IS_ABSOLUTE", Run: isAbsolute, Min: 2, Max: 2},
		{Name: "IS_RELATIVE", Run: isRelative, Min: 2, Max: 2},
		{Name: "IS_PREFIX", Run: isPrefix, Min: 3, Max: 4},
		{Name: "COMPARE", Run: pathCompare, Min: 4, Max: 4},
		{Name: "HASH", Run: pathHash, Min: 2, Max: 2},
		{Name: "SET", Run: pathSet, Min: 2, Max: 3},
		{Name: "APPEND", Run: pathAppend, Min: 1},
		{Name: "APPEND_STRING", Run: appendString, Min: 1},
		{Name: "REMOVE_FILENAME", Run: removeFilename, Min: 1},
		{Name: "REPLACE_FILENAME", Run: replaceFilename, Min: 1},
		{Name: "REMOVE_EXTENSION", Run: removeExtension, Min: 1},
		{Name: "REPLACE_EXTENSION", Run: replaceExtension, Min: 1},
		{Name: "NORMAL_PATH", Run: normalPath, Min: 1},
		{Name: "RELATIVE_PATH", Run: relativePath, Min: 1},
		{Name: "ABSOLUTE_PATH", Run: absolutePath, Min: 1},
		{Name: "NATIVE_PATH", Run: nativePath, Min: 2, Max: 3},
		{Name: "CONVERT", Run: pathConvert, Min: 3, Max: 4},
	}},
	{Name: "get_filename_component", Run: getFilenameComponent, Min: 3},
	{Name: "separate_arguments", Run: separateArguments, Min: 1},
	{Name: "file", Subcommands: []core.Command{
		{Name: "REAL_PATH", Run: fileRealPath, Min: 2},
		{Name: "RELATIVE_PATH", Run: fileRelativePath, Min: 3, Max: 3},
		{Name: "TO_CMAKE_PATH", Run: fileToCMakePath, Min: 2, Max: 2},
		{Name: "TO_NATIVE_PATH", Run: fileToNativePath, Min: 2, Max: 2},
	}},
}}
