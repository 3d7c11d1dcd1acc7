// Package system provides the commands that describe the machine:
// cmake_host_system_information, site_name and build_name.
package system

import (
	"errors"
	"fmt"
	"os"
	"strings"

	"github.com/cm2go/cm2go/internal/dialect"
	"github.com/cm2go/cm2go/internal/runtime/core"
	"github.com/cm2go/cm2go/internal/runtime/paths"
	"github.com/cm2go/cm2go/internal/runtime/value"
)

// Family holds the commands of this package.
var Family = &core.Family{Commands: []core.Command{
	{Name: "cmake_host_system_information", Run: hostSystemInformation, Min: 4},
	{Name: "site_name", Run: siteName, Min: 1, Max: 1},
	{Name: "build_name", Run: buildName},
}}

// known is what a run has learnt about the machine. Like CMake, it looks only once.
type known struct {
	machine      *machine
	distribution map[string]string
}

func hostSystemInformation(s *core.State, args []core.Value) error {
	if !args[0].Is("RESULT") || !args[2].Is("QUERY") {
		return errors.New("the arguments must be RESULT, a variable, QUERY and the keys")
	}
	variable := args[1].String()
	if args[3].Is("WINDOWS_REGISTRY") {
		return queryRegistry(s, variable, args[4:])
	}
	var answers []string
	for _, key := range value.Texts(args[3:]) {
		answer, err := query(s, variable, key)
		if err != nil {
			return err
		}
		// CMake drops the empty answers that come first.
		if answer != "" || len(answers) > 0 {
			answers = append(answers, answer)
		}
	}
	s.Define(variable, value.Strings(answers))
	return nil
}

func query(s *core.State, variable, key string) (string, error) {
	h := s.Host
	switch {
	case strings.HasPrefix(key, "DISTRIB_"):
		return queryDistribution(s, variable, strings.TrimPrefix(key, "DISTRIB_"))
	case key == "HOSTNAME":
		return hostName(), nil
	case key == "FQDN":
		hosts, _ := os.ReadFile("/etc/hosts")
		return qualify(hostName(), string(hosts)), nil
	case key == "LOCALE_CHARSET" && s.Has(dialect.ProcessorDetails):
		return localeCharset(h), nil
	case key == "MSYSTEM_PREFIX" && h.Platform == paths.Windows:
		return msystemPrefix(h)
	case strings.HasPrefix(key, "VS_") && h.Platform == paths.Windows:
		return "", fmt.Errorf("the key %s is not supported by cm2go", key)
	}

	k := core.Local[known](s)
	if k.machine == nil {
		k.machine = inspect()
	}
	answer, ok := k.machine.answer(key)
	if !ok && s.Has(dialect.ProcessorDetails) {
		answer, ok = k.machine.detail(key)
	}
	if !ok {
		return "", fmt.Errorf("unknown key %q", key)
	}
	return answer, nil
}
