package core

import (
	"errors"
	"fmt"
	"slices"

	"github.com/cm2go/cm2go/internal/dialect"
	"github.com/cm2go/cm2go/internal/runtime/value"
)

// experiment is a feature that a variable switches on by holding a key. Names and
// keys change from release to release, so each dialect has rows of its own.
type experiment struct {
	version             dialect.Version
	name, variable, key string
}

var experiments = [...]experiment{
	{dialect.V3_31, "CxxImportStd", "CXX_IMPORT_STD", "0e5b6991-d74f-4b3d-a41c-cf096e0b2508"},
	{dialect.V3_31, "ExportBuildDatabase", "EXPORT_BUILD_DATABASE", "4bd552e2-b7fb-429a-ab23-c83ef53f3f13"},
	{dialect.V3_31, "ExportPackageDependencies", "EXPORT_PACKAGE_DEPENDENCIES", "1942b4fa-b2c5-4546-9385-83f254070067"},
	{dialect.V3_31, "ExportPackageInfo", "EXPORT_PACKAGE_INFO", "b80be207-778e-46ba-8080-b23bba22639e"},
	{dialect.V3_31, "WindowsKernelModeDriver", "WINDOWS_KERNEL_MODE_DRIVER", "fac18f65-504e-4dbb-b068-f356bb1f2ddb"},
	{dialect.V4_3, "CxxImportStd", "CXX_IMPORT_STD", "451f2fe2-a8a2-47c3-bc32-94786d8fc91b"},
	{dialect.V4_3, "ExportBuildDatabase", "EXPORT_BUILD_DATABASE", "73194a1d-c0b5-41b9-9190-a4512925e192"},
	{dialect.V4_3, "ExportPackageDependencies", "EXPORT_PACKAGE_DEPENDENCIES", "1942b4fa-b2c5-4546-9385-83f254070067"},
	{dialect.V4_3, "GenerateSbom", "GENERATE_SBOM", "ca494ed3-b261-4205-a01f-603c95e4cae0"},
	{dialect.V4_3, "MappedPackageInfo", "MAPPED_PACKAGE_INFO", "ababa1b5-7099-495f-a9cd-e22d38f274f2"},
	{dialect.V4_3, "Rust", "RUST", "3cc9b32c-47d3-4056-8953-d74e69fc0d6c"},
}

// experimentalFeature is cmake_language(GET_EXPERIMENTAL_FEATURE_ENABLED). None of
// the features does anything else in a script.
func (s *State) experimentalFeature(args []Value) error {
	if len(args) != 2 {
		return errors.New("GET_EXPERIMENTAL_FEATURE_ENABLED takes a feature and the name of a variable")
	}
	i := slices.IndexFunc(experiments[:], func(e experiment) bool { return e.version == s.Host.Version && args[0].Is(e.name) })
	if i < 0 {
		return fmt.Errorf("there is no experimental feature %q", args[0].String())
	}
	e := experiments[i]
	variable := "CMAKE_EXPERIMENTAL_" + e.variable
	given := s.Lookup(variable)
	if given.Is(e.key) {
		s.warnOnce(e.name + " is an experimental feature of CMake, and may change.")
	} else if given.IsSet() && s.Has(dialect.WrongExperimentKey) {
		s.warnOnce(fmt.Sprintf("%q in %s is not the key of this release, so %s stays off.", given.String(), variable, e.name))
	}
	s.Assign(args[1], value.Flag(given.Is(e.key), "TRUE", "FALSE"))
	return nil
}

func (s *State) warnOnce(text string) {
	type warnings []string
	if given := Local[warnings](s); !slices.Contains(*given, text) {
		*given = append(*given, text)
		s.AuthorWarn(text)
	}
}
