package pkgconfig

import (
	"fmt"
	"maps"
	"strings"

	"github.com/cm2go/cm2go/internal/runtime/core"
	"github.com/cm2go/cm2go/internal/runtime/pcfile"
	"github.com/cm2go/cm2go/internal/runtime/value"
)

// A script links nothing, so all that it can see of POPULATE and IMPORT is
// whether a package and those that it requires were found.

// populated remembers the packages that a run has resolved.
type populated struct {
	versions map[string]string // by populatedName
}

type populateRequest struct {
	request
	prefix   string
	bindings []string // name=target
}

// populate implements cmake_pkg_config(POPULATE).
func populate(s *core.State, args []core.Value) error {
	r := populateRequest{request: request{s: s}}
	if err := r.parse(args, nil); err != nil {
		return r.reject(err)
	}
	_, err := r.populate()
	return err
}

// importTarget implements cmake_pkg_config(IMPORT).
func importTarget(s *core.State, args []core.Value) error {
	r := populateRequest{request: request{s: s}}
	var name string
	if err := r.parse(args, core.Keywords{{Name: "NAME", One: &name}}); err != nil {
		return r.reject(err)
	}
	if name == "" {
		name = r.name
	}
	found, err := r.populate()
	if found {
		s.AddTarget("PkgConfig::" + name)
	}
	return err
}

func (r *populateRequest) parse(args []core.Value, extra core.Keywords) error {
	return parseRequest(&r.request, args, append(extra, core.Keywords{
		{Name: "PREFIX", One: &r.prefix},
		{Name: "BIND_PC_REQUIRES", Many: &r.bindings},
	}...))
}

func (r *populateRequest) populatedName(name string) string {
	if r.prefix == "" {
		return name
	}
	return r.prefix + "_" + name
}

// populate resolves the package unless that has been done, and sets its FOUND variable.
func (r *populateRequest) populate() (found bool, err error) {
	state := core.Local[populated](r.s)
	if state.versions == nil {
		state.versions = map[string]string{}
	}
	if _, found = state.versions[r.populatedName(r.name)]; !found {
		bound, err := r.boundNames()
		if err != nil {
			return false, err
		}
		versions, err := r.resolve(state.versions, bound)
		if err != nil {
			r.s.Define("PKGCONFIG_"+r.name+"_FOUND", value.Text("FALSE"))
			return false, r.miss(err)
		}
		maps.Copy(state.versions, versions)
	}
	r.s.Define("PKGCONFIG_"+r.name+"_FOUND", value.Text("TRUE"))
	return true, nil
}

// boundNames returns the packages that BIND_PC_REQUIRES provides.
func (r *populateRequest) boundNames() (map[string]bool, error) {
	bound := map[string]bool{}
	for _, binding := range r.bindings {
		name, _, ok := strings.Cut(binding, "=")
		if !ok {
			return nil, fmt.Errorf("BIND_PC_REQUIRES takes name=target, not %q", binding)
		}
		bound[name] = true
	}
	return bound, nil
}

// resolve reads the package and all that it requires, except those that are
// bound or known already, and returns their versions.
func (r *populateRequest) resolve(known map[string]string, bound map[string]bool) (map[string]string, error) {
	root, err := r.readRequested()
	if err != nil {
		return nil, err
	}

	type pending struct{ name, requires string }
	versions := map[string]string{r.populatedName(r.name): root["Version"]}
	for queue := []pending{{r.name, root["Requires"]}}; len(queue) > 0; queue = queue[1:] {
		user := queue[0]
		for _, dependency := range pcfile.ParseDependencies(user.requires) {
			if bound[dependency.Name] {
				continue
			}
			key := r.populatedName(dependency.Name)
			version, ok := known[key]
			if !ok {
				version, ok = versions[key]
			}
			if !ok {
				pkg, err := r.read(dependency.Name)
				if err != nil {
					return nil, fmt.Errorf("%s requires %s: %w", user.name, dependency.Name, err)
				}
				version = pkg["Version"]
				versions[key] = version
				queue = append(queue, pending{dependency.Name, pkg["Requires"]})
			}
			if !dependency.Allows(version) {
				return nil, fmt.Errorf("%s requires %s %s, but its version is %q", user.name, dependency.Name, dependency.Requirement, version)
			}
		}
	}
	return versions, nil
}
