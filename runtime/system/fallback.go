package system

import (
	"path"
	"slices"
	"strings"

	"github.com/cm2go/cm2go/internal/runtime/core"
	"github.com/cm2go/cm2go/internal/runtime/value"
)

const fallbackResult = "CMAKE_GET_OS_RELEASE_FALLBACK_RESULT"

// A fallback identifies a distribution that has no os-release file.
type fallback struct {
	// script is named NNN-<name>.cmake, and the number gives its turn.
	script string
	// builtin, if set, does the work of a script that CMake ships, on the first
	// line of file.
	builtin func(line string) map[string]string
	file    string
}

func (f fallback) turn() string { return path.Base(f.script)[:3] }

func isFallbackName(script string) bool {
	number, rest, _ := strings.Cut(path.Base(script), "-")
	return len(number) == 3 && strings.TrimFunc(number, isDigit) == "" && strings.HasSuffix(rest, ".cmake")
}

// tryFallbacks returns the facts from the first fallback that has any.
func tryFallbacks(s *core.State, sysroot string) (map[string]string, error) {
	shipped := s.Lookup("CMAKE_ROOT").String() + "/Modules/Internal/OSRelease/"
	fallbacks := []fallback{
		{shipped + "010-TryOldCentOS.cmake", oldCentOS, sysroot + "/etc/centos-release"},
		{shipped + "020-TryDebianVersion.cmake", oldDebian, sysroot + "/etc/debian_version"},
	}
	for _, script := range s.Lookup("CMAKE_GET_OS_RELEASE_FALLBACK_SCRIPTS").Words() {
		if isFallbackName(script) && s.Host.Exists(script) {
			fallbacks = append(fallbacks, fallback{script: script})
		}
	}
	slices.SortStableFunc(fallbacks, func(a, b fallback) int { return strings.Compare(a.turn(), b.turn()) })

	defer s.Undefine(fallbackResult)
	for _, f := range fallbacks {
		facts, err := f.try(s)
		if err != nil {
			return nil, err
		}
		if len(facts) > 0 {
			facts["USED_FALLBACK_SCRIPT"] = f.script
			return facts, nil
		}
	}
	return nil, nil
}

func (f fallback) try(s *core.State) (map[string]string, error) {
	if f.builtin != nil {
		text, _ := s.Host.ReadFile(f.file) // on other distributions there is none
		line, _, _ := strings.Cut(strings.ReplaceAll(string(text), "\r", ""), "\n")
		return f.builtin(line), nil
	}
	s.Undefine(fallbackResult)
	if err := s.RunListFile(s.Host.Platform.Collapse(f.script, s.SourceDir()), true); err != nil {
		return nil, err
	}
	facts := map[string]string{}
	for _, variable := range value.Split(s.Lookup(fallbackResult).String(), false) {
		if name, ok := strings.CutPrefix(variable, fallbackResult+"_"); ok && facts[name] == "" {
			facts[name] = s.Lookup(variable).String()
			s.Undefine(variable)
		}
	}
	return facts, nil
}

// oldCentOS reads a line such as "CentOS release 6.10 (Final)".
func oldCentOS(line string) map[string]string {
	_, rest, _ := strings.Cut(line, "CentOS release ")
	version, _, more := strings.Cut(rest, " ")
	if !more || version == "" || strings.Trim(version, "0123456789.") != "" {
		return nil
	}
	return map[string]string{
		"NAME": "CentOS", "PRETTY_NAME": line, "ID": "centos", "ID_LIKE": "rhel",
		"VERSION": version, "VERSION_ID": version,
	}
}

// oldDebian reads a line such as "6.0.10".
func oldDebian(line string) map[string]string {
	if !strings.ContainsFunc(line, isDigit) {
		return nil
	}
	return map[string]string{"NAME": "Debian", "ID": "debian", "VERSION": line, "VERSION_ID": line}
}
