package core

import (
	"errors"
	"fmt"
	"hash/fnv"
	"strings"

	"github.com/cm2go/cm2go/internal/policy"
	"github.com/cm2go/cm2go/internal/runtime/host"
	"github.com/cm2go/cm2go/internal/runtime/modules"
	"github.com/cm2go/cm2go/internal/runtime/value"
)

type includeOptions struct {
	optional, noPolicyScope bool
	result                  Value
}

func parseInclude(args []Value) (o includeOptions, err error) {
	for i := 0; i < len(args); i++ {
		repeated := false
		switch word := args[i].String(); {
		case word == "OPTIONAL":
			repeated, o.optional = o.optional, true
		case word == "NO_POLICY_SCOPE":
			repeated, o.noPolicyScope = o.noPolicyScope, true
		case word == "RESULT_VARIABLE" && i+1 == len(args):
			return o, errors.New("RESULT_VARIABLE needs the name of a variable")
		case word == "RESULT_VARIABLE":
			i++
			o.result = args[i]
		case i > 0: // old scripts may have anything right after the name
			return o, fmt.Errorf("expected OPTIONAL, RESULT_VARIABLE or NO_POLICY_SCOPE, found %q", word)
		}
		if repeated {
			return o, fmt.Errorf("%s is given twice", args[i].String())
		}
	}
	return o, nil
}

// ErrUnwinding refuses to load a file while [State.Unwinding] holds.
var ErrUnwinding = errors.New("cannot load a file after find_package(UNWIND_INCLUDE) has missed its package")

func include(s *State, args []Value) error {
	if s.Unwinding {
		return ErrUnwinding
	}
	o, err := parseInclude(args[1:])
	if err != nil {
		return err
	}
	name := args[0].String()
	if name == "" {
		s.AuthorWarn("include() was given an empty name, and does nothing.")
		return nil
	}
	path := s.Host.Paths().Collapse(name, s.Host.Dir)
	if !s.Host.Platform.IsAbsolute(name) && (name == "FindQt" || !s.HidesModule(name+".cmake")) { // CMP0084 is only for find_package()
		if module, ok := s.FindModule(name + ".cmake"); ok {
			path = s.Host.Platform.Collapse(module, s.Host.Dir)
		} else if err := s.MissingModule(name + ".cmake"); err != nil && !s.Host.Exists(path) {
			return err
		}
	}
	if fileName, ok := strings.CutPrefix(path, s.root+"/Modules/"); ok && !s.Host.Exists(path) {
		if module, ok := s.standardModule(fileName); ok {
			path = module
		} else if err := s.MissingModule(fileName); err != nil {
			return err
		}
	}
	switch {
	case !s.Host.Can(path, host.Read):
		err = fmt.Errorf("there is no file or module %q", name)
	case s.Host.IsDir(path):
		err = fmt.Errorf("%q is a directory", name)
	default:
		err = s.RunListFile(path, !o.noPolicyScope)
	}
	if !o.result.IsEmpty() {
		s.Assign(o.result, value.Flag(err == nil, path, "NOTFOUND"))
	}
	if s.Unwinding && err == nil {
		return returnCommand(s, nil)
	}
	if o.optional && !errors.Is(err, errNoEvaluator) {
		return nil
	}
	return err
}

func (s *State) onModulePath(fileName string) string {
	for _, dir := range s.Lookup("CMAKE_MODULE_PATH").Words() {
		if path := s.Host.Paths().ToSlashes(dir) + "/" + fileName; s.Host.Can(path, host.Read) {
			return path
		}
	}
	return ""
}

// HidesModule reports whether a policy has retired the standard module that a
// name would lead to. It warns if that policy is not set.
func (s *State) HidesModule(fileName string) bool {
	id, isRetired := modules.RetiredBy(fileName, s.Host.Version)
	if !isRetired || s.onModulePath(fileName) != "" {
		return false
	}
	if s.policy[id] == policy.Unset {
		s.WarnPolicy(id, "CMake's "+fileName+" is used, but will go away.")
	}
	return s.policy[id] == policy.New
}

// FindModule looks for a module's file on CMAKE_MODULE_PATH and among the standard modules.
func (s *State) FindModule(fileName string) (string, bool) {
	own := s.onModulePath(fileName)
	if own != "" && !strings.HasPrefix(s.Get(s.known.listFile).String(), s.root+"/Modules/") {
		return own, true
	}
	standard, ok := s.standardModule(fileName)
	// One standard module means another, even if the script has one of that name.
	switch status := s.policy[policy.StandardModulesFirst]; {
	case own == "" || ok && status == policy.New:
		return standard, ok
	case ok && status == policy.Unset:
		s.WarnPolicy(policy.StandardModulesFirst, fmt.Sprintf("A standard module gets %s instead of %s.", own, standard))
	}
	return own, true
}

// standardModule turns to the cmake on PATH for a module that the program lacks.
func (s *State) standardModule(fileName string) (string, bool) {
	if path := s.root + "/Modules/" + fileName; s.Host.Can(path, host.Read) {
		return path, true
	}
	if !s.evaluates() || !strings.HasSuffix(s.root, virtualRoot(s.Host.Version)) || !modules.IsStandard(fileName, s.Host.Version) {
		return "", false
	}
	root, ok := modules.FindRoot(s.Host.Env.Get("PATH"))
	if !ok {
		return "", false
	}
	s.root = root
	s.PutCache("CMAKE_ROOT", value.Text(root), "INTERNAL", "")
	return s.standardModule(fileName)
}

// MissingModule returns an error if a module that FindModule did not find is one
// that only a CMake installation has.
func (s *State) MissingModule(fileName string) error {
	if !strings.HasSuffix(s.root, virtualRoot(s.Host.Version)) || !modules.IsStandard(fileName, s.Host.Version) {
		return nil
	}
	return fmt.Errorf("the standard module %s is not supported by cm2go without a CMake installation to take it from: "+
		"pass --cmake-root DIR, or put cmake on PATH", strings.TrimSuffix(fileName, ".cmake"))
}

func includeGuard(s *State, args []Value) error {
	digest := fnv.New128a()
	digest.Write([]byte(s.Get(s.known.listFile).String()))
	guard, seen := fmt.Sprintf("__INCGUARD_%x__", digest.Sum(nil)), false
	mark := func(properties *Properties) {
		seen = properties.Get(guard).IsSet()
		properties.Set(guard, value.Text("TRUE"))
	}
	switch {
	case len(args) == 0:
		if seen = s.isDefined(s.Var(guard)); !seen {
			s.Define(guard, value.Text("ON"))
		}
	case args[0].Is("GLOBAL"):
		mark(&s.GlobalProperties)
	case args[0].Is("DIRECTORY"):
		mark(&s.DirectoryProperties)
	default:
		return fmt.Errorf("expected GLOBAL or DIRECTORY, found %q", args[0].String())
	}
	if seen {
		return returnCommand(s, nil)
	}
	return nil
}
