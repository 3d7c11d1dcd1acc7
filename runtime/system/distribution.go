package system

import (
	"maps"
	"slices"
	"strings"

	"github.com/cm2go/cm2go/internal/frontend"
	"github.com/cm2go/cm2go/internal/runtime/core"
	"github.com/cm2go/cm2go/internal/runtime/value"
)

// queryDistribution answers DISTRIB_<name>. DISTRIB_INFO defines a variable for
// each fact and lists those.
func queryDistribution(s *core.State, variable, name string) (string, error) {
	k := core.Local[known](s)
	if k.distribution == nil {
		// Set first, in case a fallback script asks too.
		k.distribution = map[string]string{}
		facts, err := identifyDistribution(s)
		if err != nil {
			return "", err
		}
		maps.Copy(k.distribution, facts)
	}
	if name != "INFO" {
		return k.distribution[name], nil
	}
	var names []string
	for _, fact := range slices.Sorted(maps.Keys(k.distribution)) {
		s.Define(variable+"_"+fact, value.Text(k.distribution[fact]))
		names = append(names, variable+"_"+fact)
	}
	return strings.Join(names, ";"), nil
}

func identifyDistribution(s *core.State) (map[string]string, error) {
	sysroot := s.Lookup("CMAKE_SYSROOT").String()
	for _, file := range [...]string{"/etc/os-release", "/usr/lib/os-release"} {
		if text, err := s.Host.ReadFile(sysroot + file); err == nil {
			if facts := parseOSRelease(string(text)); len(facts) > 0 {
				return facts, nil
			}
			break
		}
	}
	return tryFallbacks(s, sysroot)
}

// parseOSRelease reads an os-release file. It skips lines that it does not
// understand and empty values, and keeps the first of two for one name.
func parseOSRelease(text string) map[string]string {
	facts := map[string]string{}
	for line := range strings.Lines(text) {
		line = strings.TrimSuffix(strings.TrimSuffix(line, "\n"), "\r")
		name, rest, _ := strings.Cut(strings.TrimLeft(line, " \t"), "=")
		if fact := parseOSReleaseValue(rest); fact != "" && frontend.IsIdentifier(name) && facts[name] == "" {
			facts[name] = fact
		}
	}
	return facts
}

// parseOSReleaseValue undoes the quoting of a value. The only escape that CMake
// knows is a backslash before the closing kind of quote.
func parseOSReleaseValue(text string) string {
	if text == "" || text[0] == '#' || text[0] == '\\' {
		return ""
	}
	quote := text[:1]
	if quote != `"` && quote != "'" {
		if end := strings.IndexAny(text[1:], "# \t"); end >= 0 {
			return text[:1+end]
		}
		return text
	}
	for i := 1; i < len(text); i++ {
		if text[i] == text[0] && text[i-1] != '\\' {
			text = text[:i]
		}
	}
	return strings.ReplaceAll(text[1:], `\`+quote, quote)
}

func isDigit(r rune) bool { return '0' <= r && r <= '9' }
