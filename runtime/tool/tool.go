// Package tool provides the commands of `cmake -E`, apart from tar, which is in
// package archive.
//
// Their messages are CMake's word for word, because a script reads them back
// through the ERROR_VARIABLE of execute_process.
package tool

import (
	"fmt"

	"github.com/cm2go/cm2go/internal/dialect"
	"github.com/cm2go/cm2go/internal/runtime/core"
	"github.com/cm2go/cm2go/internal/runtime/fileops"
	"github.com/cm2go/cm2go/internal/runtime/host"
)

// Family holds the commands of `cmake -E`.
var Family = &core.Family{Tools: []host.Tool{
	{Name: "bin2c", Run: bin2c, InProcess: true, Usage: bin2cArguments, Since: dialect.V4_3},
	{Name: "capabilities", Run: capabilities, InProcess: true},
	{Name: "cat", Run: cat, InProcess: true, Usage: "[--] FILE..."},
	{Name: "chdir", Run: chdir, InProcess: true, Usage: "DIRECTORY COMMAND [ARG]..."},
	{Name: "cmake_echo_color", Run: echoColor, InProcess: true, Usage: "[--COLOR] [--bold] [--no-newline] [TEXT]..."},
	{Name: "cmake_symlink_executable", Run: symlinkExecutable, InProcess: true, Usage: "FILE LINK"},
	{Name: "cmake_symlink_library", Run: symlinkLibrary, InProcess: true, Usage: "FILE SONAME LINK"},
	{Name: "compare_files", Run: compareFiles, InProcess: true, Usage: compareArguments},
	{Name: "copy", Run: copyAlways, InProcess: true, Usage: "FILE... DESTINATION | -t DIRECTORY FILE..."},
	{Name: "copy_directory", Run: copyDirectory, InProcess: true, Usage: "DIRECTORY... DESTINATION"},
	{Name: "copy_directory_if_different", Run: copyDirectoryIfDifferent, InProcess: true, Usage: "DIRECTORY... DESTINATION"},
	{Name: "copy_directory_if_newer", Run: copyDirectoryIfNewer, InProcess: true, Usage: "DIRECTORY... DESTINATION", Since: dialect.V4_2},
	{Name: "copy_if_different", Run: copyIfDifferent, InProcess: true, Usage: "FILE... DESTINATION"},
	{Name: "copy_if_newer", Run: copyIfNewer, InProcess: true, Usage: "FILE... DESTINATION", Since: dialect.V4_2},
	{Name: "create_hardlink", Run: createHardlink, InProcess: true, Usage: "FILE LINK"},
	{Name: "create_symlink", Run: createSymlink, InProcess: true, Usage: "TARGET LINK"},
	{Name: "delete_regv", Run: deleteRegistryValue, InProcess: true, Usage: "KEY[;NAME] (on Windows only)"},
	{Name: "echo", Run: echo, InProcess: true, Usage: "[TEXT]..."},
	{Name: "echo_append", Run: echoAppend, InProcess: true, Usage: "[TEXT]..."},
	{Name: "env", Run: env, InProcess: true, Usage: "[NAME=VALUE | --unset=NAME | --modify NAME=OP:VALUE]... [--] COMMAND [ARG]..."},
	{Name: "environment", Run: environment, InProcess: true},
	{Name: "false", Run: exitFalse, InProcess: true},
	{Name: "make_directory", Run: makeDirectory, InProcess: true, Usage: "DIRECTORY..."},
	{Name: "md5sum", Run: md5sum, InProcess: true, Usage: "FILE..."},
	{Name: "remove", Run: remove, InProcess: true, Usage: "[-f] FILE..."},
	{Name: "remove_directory", Run: removeDirectory, InProcess: true, Usage: "DIRECTORY..."},
	{Name: "rename", Run: rename, InProcess: true, Usage: "OLD NEW"},
	{Name: "rm", Run: rm, InProcess: true, Usage: "[-rRf] [--] PATH..."},
	{Name: "sha1sum", Run: sha1sum, InProcess: true, Usage: "FILE..."},
	{Name: "sha224sum", Run: sha224sum, InProcess: true, Usage: "FILE..."},
	{Name: "sha256sum", Run: sha256sum, InProcess: true, Usage: "FILE..."},
	{Name: "sha384sum", Run: sha384sum, InProcess: true, Usage: "FILE..."},
	{Name: "sha512sum", Run: sha512sum, InProcess: true, Usage: "FILE..."},
	{Name: "sleep", Run: sleep, InProcess: true, Usage: "SECONDS..."},
	{Name: "time", Run: timeCommand, InProcess: true, Usage: "COMMAND [ARG]..."},
	{Name: "touch", Run: touch, InProcess: true, Usage: "FILE..."},
	{Name: "touch_nocreate", Run: touchNoCreate, InProcess: true, Usage: "FILE..."},
	{Name: "true", Run: exitTrue, InProcess: true},
	{Name: "write_regv", Run: writeRegistryValue, InProcess: true, Usage: "KEY[;NAME] VALUE (on Windows only)"},
}}

// fail prints a line on standard error and returns the status of a failure.
func fail(h *host.Host, format string, args ...any) int {
	fmt.Fprintf(h.Stderr, format+"\n", args...)
	return 1
}

// because ends a message about a failure: with its reason, if this CMake gives one.
func because(h *host.Host, err error) string {
	if h.Version.Has(dialect.ToolErrorReasons) {
		return ": " + fileops.ErrorText(err)
	}
	return "."
}

// forEach applies do to all operands, whatever fails, and returns 1 if any did.
func forEach(operands []string, do func(operand string) int) int {
	status := 0
	for _, operand := range operands {
		status |= do(operand)
	}
	return status
}
