// Package pkgconfig implements cmake_pkg_config(), which reads pkg-config's
// package files.
package pkgconfig

import (
	"errors"
	"fmt"
	"path"
	"strings"

	"github.com/cm2go/cm2go/internal/dialect"
	"github.com/cm2go/cm2go/internal/runtime/core"
	"github.com/cm2go/cm2go/internal/runtime/pcfile"
)

// Family holds the commands of this package.
var Family = &core.Family{Commands: []core.Command{{
	Name: "cmake_pkg_config",
	Subcommands: []core.Command{
		{Name: "EXTRACT", Run: extract, Min: 1},
		{Name: "POPULATE", Run: populate, Min: 1, Since: dialect.V4_1},
		{Name: "IMPORT", Run: importTarget, Min: 1, Since: dialect.V4_1},
	},
}}}

// A request holds the arguments that all subcommands share.
type request struct {
	s                      *core.State
	name                   string
	wanted                 pcfile.Requirement
	required, exact, quiet bool
	strictness             pcfile.Strictness
	settings
}

// parseRequest reads the common arguments and those of one subcommand, and
// completes the settings. Like CMake, it ignores the words it does not know.
func parseRequest(r *request, args []core.Value, extra core.Keywords) error {
	var strictness, envModes []string // CMake checks every word after these keywords, and keeps the last
	keywords := append(extra, core.Keywords{
		{Name: "REQUIRED", Flag: &r.required},
		{Name: "EXACT", Flag: &r.exact},
		{Name: "QUIET", Flag: &r.quiet},
		{Name: "STRICTNESS", Many: &strictness},
		{Name: "ENV_MODE", Many: &envModes},
		{Name: "PC_LIBDIR", Many: &r.libDirs},
		{Name: "PC_PATH", Many: &r.path},
		// The manual gives it a value, but CMake takes even OFF for true.
		{Name: "DISABLE_UNINSTALLED", Flag: &r.disableUninstalled},
		{Name: "PC_SYSROOT_DIR", One: &r.sysroot},
		{Name: "TOP_BUILD_DIR", One: &r.topBuildDir},
	}...)
	given := keywords.Parse(args)

	leading := args
	for i, arg := range args {
		if given.Has(arg.String()) {
			leading = args[:i]
			break
		}
	}
	if len(leading) == 0 {
		return errors.New("a package name or the path of a package file must come first")
	}
	if r.name = leading[0].String(); len(leading) > 1 {
		r.wanted = pcfile.ParseRequirement(leading[1].String())
	}

	for _, word := range strictness {
		switch word {
		case "PERMISSIVE":
			r.strictness = pcfile.Permissive
		case "STRICT":
			r.strictness = pcfile.Strict
		case "BEST_EFFORT":
			r.strictness = pcfile.BestEffort
		default:
			return fmt.Errorf("STRICTNESS must be STRICT, PERMISSIVE or BEST_EFFORT, not %q", word)
		}
	}
	var envMode string
	for _, envMode = range envModes {
		if envMode != "FDO" && envMode != "PKGCONF" && envMode != "IGNORE" {
			return fmt.Errorf("ENV_MODE must be FDO, PKGCONF or IGNORE, not %q", envMode)
		}
	}
	r.complete(r.s, envMode, given)
	return nil
}

// reject handles a fault in the arguments, which CMake reports only for a
// required package.
func (r *request) reject(err error) error {
	if r.required {
		return err
	}
	return nil
}

// miss handles a package that cannot be used.
func (r *request) miss(err error) error {
	if !r.required && !r.quiet {
		r.s.Warn(err.Error())
	}
	return r.reject(err)
}

// readRequested reads the package that the command names, and checks its version.
func (r *request) readRequested() (pcfile.Package, error) {
	pkg, err := r.read(r.name)
	if err != nil {
		return nil, err
	}
	wanted, version := r.wanted, pkg["Version"]
	if r.exact && version != wanted.Version {
		return nil, fmt.Errorf("package %s has version %q, not exactly %q", r.name, version, wanted.Version)
	}
	if !r.exact && !wanted.Allows(version) {
		return nil, fmt.Errorf("package %s has version %q, but %s is wanted", r.name, version, wanted)
	}
	return pkg, nil
}

func (r *request) read(name string) (pcfile.Package, error) {
	file, ok := r.locate(name)
	if !ok {
		return nil, fmt.Errorf("cannot find a package file for %q", name)
	}
	text, err := r.s.Host.ReadFile(file)
	if err != nil {
		return nil, err
	}
	entries, err := pcfile.Parse(string(text))
	if err != nil && r.strictness != pcfile.BestEffort {
		return nil, fmt.Errorf("cannot parse %s: %w", file, err)
	}
	pkg, err := pcfile.Resolve(entries, r.predefined(), r.strictness)
	if err != nil {
		return nil, fmt.Errorf("cannot use %s: %w", file, err)
	}
	return pkg, nil
}

// locate finds a package's file. One that describes a build tree wins over an
// installed one, wherever they are.
func (r *request) locate(name string) (file string, ok bool) {
	h := r.s.Host
	if strings.HasSuffix(name, ".pc") {
		return name, h.Exists(name)
	}
	fileNames := []string{name + "-uninstalled.pc", name + ".pc"}
	if r.disableUninstalled {
		fileNames = fileNames[1:]
	}
	for _, fileName := range fileNames {
		for _, dirs := range [...][]string{r.path, r.libDirs} {
			for _, dir := range dirs {
				if file = fileName; !h.Platform.IsAbsolute(file) {
					file = path.Join(dir, file)
				}
				if h.Exists(file) && !h.IsDir(file) {
					return file, true
				}
			}
		}
	}
	return "", false
}
