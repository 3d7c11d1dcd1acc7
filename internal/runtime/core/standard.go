package core

import (
	"github.com/cm2go/cm2go/internal/runtime/paths"
	"github.com/cm2go/cm2go/internal/runtime/value"
)

// platformVariables returns the name and value of each variable that tells a
// script which platform it runs on.
func platformVariables(platform paths.Platform) [][2]string {
	variables := [][2]string{{"CMAKE_HOST_EXECUTABLE_SUFFIX", platform.ExecutableSuffix()}}
	add := func(system string, flags ...string) {
		variables = append(variables, [2]string{"CMAKE_HOST_SYSTEM_NAME", system})
		for _, flag := range flags {
			variables = append(variables, [2]string{flag, "1"}, [2]string{"CMAKE_HOST_" + flag, "1"})
		}
	}
	switch platform {
	case paths.Windows:
		add("Windows", "WIN32")
	case paths.Darwin:
		add("Darwin", "UNIX", "APPLE")
	default:
		add("Linux", "UNIX", "LINUX")
	}
	return variables
}

func (s *State) defineStandardVariables() {
	h := s.Host
	for _, variable := range platformVariables(h.Platform) {
		s.Define(variable[0], value.Text(variable[1]))
	}
	for _, name := range [...]string{"CMAKE_SOURCE_DIR", "CMAKE_BINARY_DIR", "CMAKE_CURRENT_SOURCE_DIR", "CMAKE_CURRENT_BINARY_DIR"} {
		s.Define(name, value.Text(h.Dir))
	}
	s.Define("CMAKE_FILES_DIRECTORY", value.Text("/CMakeFiles"))
	s.Define("CMAKE_VERSION", value.Text(h.Version.Full()))
	s.Define("CMAKE_MAJOR_VERSION", value.Int(int64(h.Version.Major())))
	s.Define("CMAKE_MINOR_VERSION", value.Int(int64(h.Version.Minor())))
	s.Define("CMAKE_PATCH_VERSION", value.Int(int64(h.Version.Patch())))
	s.Define("CMAKE_TWEAK_VERSION", value.Int(0))

	// CTest and CPack are other programs: a script gets whichever are on PATH.
	s.PutCache("CMAKE_COMMAND", value.Text(h.Self), "INTERNAL", "The program that runs the script.")
	s.PutCache("CMAKE_CTEST_COMMAND", value.Text("ctest"), "INTERNAL", "The program that runs tests.")
	s.PutCache("CMAKE_CPACK_COMMAND", value.Text("cpack"), "INTERNAL", "The program that makes packages.")
	s.PutCache("CMAKE_ROOT", value.Text(s.root), "INTERNAL", "The folder of the standard modules.")
}
