package path

import (
	"fmt"
	"strconv"

	"github.com/cm2go/cm2go/internal/runtime/core"
	"github.com/cm2go/cm2go/internal/runtime/paths"
)

// cmake_path(GET <path-var> <component> [LAST_ONLY] <out-var>)
func pathGet(s *core.State, args []core.Value) error {
	component := args[1].String()
	var known keywords
	if component == "EXTENSION" || component == "STEM" {
		known = lastOnly
	}
	var o options
	if err := o.parse(args[2:], known, 1, 1); err != nil {
		return err
	}
	p, err := pathIn(s, args[0])
	if err != nil {
		return err
	}
	switch pl := s.Host.Platform; component {
	case "ROOT_NAME":
		p = pl.RootName(p)
	case "ROOT_DIRECTORY":
		p = pl.RootDirectory(p)
	case "ROOT_PATH":
		p = pl.RootPath(p)
	case "FILENAME":
		p = pl.Filename(p)
	case "EXTENSION":
		p = pl.Extension(p, o.has(lastOnly))
	case "STEM":
		p = pl.Stem(p, o.has(lastOnly))
	case "RELATIVE_PART":
		p = pl.RelativePart(p)
	case "PARENT_PATH":
		p = pl.Parent(p)
	default:
		return fmt.Errorf("unknown component %q", component)
	}
	return store(s, o.inputs[0], p)
}

// has runs a subcommand of the form cmake_path(HAS_... <path-var> <out-var>).
func has(s *core.State, args []core.Value, component func(paths.Platform, string) string) error {
	return query(s, args, func(p string) bool { return component(s.Host.Platform, p) != "" })
}

func query(s *core.State, args []core.Value, test func(p string) bool) error {
	p, err := pathIn(s, args[0])
	if err != nil {
		return err
	}
	return storeBool(s, args[1], test(p))
}

func hasRootName(s *core.State, args []core.Value) error {
	return has(s, args, paths.Platform.RootName)
}

func hasRootDirectory(s *core.State, args []core.Value) error {
	return has(s, args, paths.Platform.RootDirectory)
}

func hasRootPath(s *core.State, args []core.Value) error {
	return has(s, args, paths.Platform.RootPath)
}

func hasFilename(s *core.State, args []core.Value) error {
	return has(s, args, paths.Platform.Filename)
}

func hasExtension(s *core.State, args []core.Value) error {
	return query(s, args, func(p string) bool { return s.Host.Platform.Extension(p, true) != "" })
}

func hasRelativePart(s *core.State, args []core.Value) error {
	return has(s, args, paths.Platform.RelativePart)
}

func hasParentPath(s *core.State, args []core.Value) error {
	return has(s, args, paths.Platform.Parent)
}

func isAbsolute(s *core.State, args []core.Value) error {
	return query(s, args, s.Host.Platform.IsRooted)
}

func isRelative(s *core.State, args []core.Value) error {
	return query(s, args, func(p string) bool { return !s.Host.Platform.IsRooted(p) })
}

// cmake_path(IS_PREFIX <path-var> <input> [NORMALIZE] <out-var>)
func isPrefix(s *core.State, args []core.Value) error {
	var o options
	if err := o.parse(args[1:], normalize, 2, 2); err != nil {
		return err
	}
	prefix, err := pathIn(s, args[0])
	if err != nil {
		return err
	}
	pl := s.Host.Platform
	return storeBool(s, o.inputs[1], pl.IsPrefix(o.normalized(s, prefix), o.normalized(s, o.input())))
}

// cmake_path(COMPARE <input1> EQUAL|NOT_EQUAL <input2> <out-var>)
func pathCompare(s *core.State, args []core.Value) error {
	operator := args[1].String()
	if operator != "EQUAL" && operator != "NOT_EQUAL" {
		return fmt.Errorf("the operator must be EQUAL or NOT_EQUAL, not %q", operator)
	}
	equal := s.Host.Platform.Equal(args[0].String(), args[2].String())
	return storeBool(s, args[3], equal == (operator == "EQUAL"))
}

// cmake_path(HASH <path-var> <out-var>)
func pathHash(s *core.State, args []core.Value) error {
	p, err := pathIn(s, args[0])
	if err != nil {
		return err
	}
	return store(s, args[1], strconv.FormatUint(s.Host.Paths().Hash(p), 16))
}
