// Package language holds the commands that every program links besides those of
// the core: message(), math(), policies, options, keyword arguments, the string()
// subcommands that compiled code calls directly, and the commands of projects.
package language

import (
	"errors"

	"github.com/cm2go/cm2go/internal/runtime/core"
)

// Family holds the commands.
var Family = &core.Family{Commands: []core.Command{
	{Name: "message", Min: 1, Run: message},
	{Name: "math", Subcommands: []core.Command{{Name: "EXPR", Min: 2, Max: 4, Run: mathExpr}}},
	{Name: "string", Subcommands: []core.Command{
		{Name: "APPEND", Min: 1, Run: stringAppend},
		{Name: "PREPEND", Min: 1, Run: stringPrepend},
		{Name: "LENGTH", Min: 2, Max: 2, Run: stringLength},
		{Name: "SUBSTRING", Min: 4, Max: 4, Run: substring},
	}},
	{Name: "cmake_parse_arguments", Min: 4, Run: parseArguments},
	{Name: "cmake_minimum_required", Run: minimumRequired},
	{Name: "cmake_policy", Subcommands: []core.Command{
		{Name: "SET", Min: 2, Max: 2, Run: policySet},
		{Name: "GET", Min: 2, Max: 3, Run: policyGet},
		{Name: "GET_WARNING", Min: 2, Max: 2, Run: policyGetWarning},
		{Name: "VERSION", Min: 1, Max: 1, Run: policyVersion},
		{Name: "PUSH", Run: policyPush},
		{Name: "POP", Run: policyPop},
	}},
	{Name: "option", Min: 2, Max: 3, Run: option},
}}

var projectCommands = [...]string{
	"add_compile_options", "add_custom_command", "add_custom_target", "add_definitions",
	"add_dependencies", "add_executable", "add_library", "add_subdirectory", "add_test",
	"aux_source_directory", "build_command", "cmake_file_api", "create_test_sourcelist", "define_property",
	"enable_language", "enable_testing", "export", "export_library_dependencies", "fltk_wrap_ui",
	"get_source_file_property", "get_target_property", "get_test_property", "include_directories",
	"include_external_msproject", "include_regular_expression", "install", "link_directories", "link_libraries",
	"load_command", "output_required_files", "project", "qt_wrap_cpp", "qt_wrap_ui", "remove_definitions",
	"set_source_files_properties", "set_target_properties", "set_tests_properties", "source_group",
	"subdir_depends", "target_compile_definitions", "target_compile_features", "target_compile_options",
	"target_include_directories", "target_link_libraries", "target_sources", "try_compile", "try_run",
	"utility_source", "variable_requires",
}

// ProjectFamily returns the commands that a script knows of but cannot run.
func ProjectFamily() *core.Family {
	return familyOf(projectCommands[:], core.Command{Project: true, Run: projectOnly})
}

// optionalCommands are those of the families that a program may be built without.
var optionalCommands = [...]string{
	"build_name", "cmake_host_system_information", "cmake_path", "cmake_pkg_config", "configure_file", "exec_program",
	"execute_process", "file", "find_file", "find_library", "find_package", "find_path", "find_program",
	"get_cmake_property", "get_directory_property", "get_filename_component", "get_property", "load_cache",
	"make_directory", "mark_as_advanced", "remove", "separate_arguments", "set_directory_properties", "set_property",
	"site_name", "use_mangled_mesa", "write_file",
}

// UnlinkedFamily returns stand-ins for the commands that a program was built
// without, so that if(COMMAND) knows of them all the same.
func UnlinkedFamily() *core.Family {
	return familyOf(optionalCommands[:], core.Command{Run: func(*core.State, []core.Value) error {
		return errors.New("not supported by cm2go in this program, whose scripts were not seen to call it")
	}})
}

func familyOf(names []string, like core.Command) *core.Family {
	family := &core.Family{Commands: make([]core.Command, len(names))}
	for i, name := range names {
		like.Name = name
		family.Commands[i] = like
	}
	return family
}

func projectOnly(*core.State, []core.Value) error {
	return errors.New("only works while a project is configured, not in a script")
}
