package path

import (
	"fmt"
	"path/filepath"
	"strings"

	"github.com/cm2go/cm2go/internal/policy"
	"github.com/cm2go/cm2go/internal/runtime/core"
	"github.com/cm2go/cm2go/internal/runtime/paths"
	"github.com/cm2go/cm2go/internal/runtime/value"
)

// file(REAL_PATH <path> <out-var> [BASE_DIRECTORY <dir>] [EXPAND_TILDE])
func fileRealPath(s *core.State, args []core.Value) error {
	base, expandTilde := s.SourceDir(), false
	parsed := core.Keywords{
		{Name: "BASE_DIRECTORY", One: &base},
		{Name: "EXPAND_TILDE", Flag: &expandTilde},
	}.Parse(args[2:])
	if err := parsed.Check(); err != nil {
		return err
	}
	sys, input := s.Host.Paths(), args[0].String()
	if expandTilde && (input == "~" || strings.HasPrefix(input, "~/")) {
		if home, ok := sys.UserHome(); ok {
			input = home + input[1:]
		}
	}

	status := s.Policy(policy.RealPathResolvesFirst)
	var result string
	if status != policy.Old {
		result = resolveLinks(s, sys.Absolute(input, base))
	}
	if status != policy.New {
		old := resolveLinks(s, sys.Collapse(input, base))
		if status == policy.Unset && old != result {
			s.WarnPolicy(policy.RealPathResolvesFirst, fmt.Sprintf("The real path of %q is %q now, and %q under the new rule.", input, old, result))
		}
		result = old
	}
	if !s.Host.Exists(result) {
		s.AuthorWarn(fmt.Sprintf("file(REAL_PATH): %q does not exist.", input))
	}
	s.Assign(args[1], value.Text(result))
	return nil
}

// resolveLinks returns the real path of p, or p itself if it leads nowhere.
func resolveLinks(s *core.State, p string) string {
	if p == "" {
		return p
	}
	resolved, err := filepath.EvalSymlinks(s.Host.Abs(p))
	if err != nil {
		return p
	}
	return filepath.ToSlash(resolved)
}

// file(RELATIVE_PATH <variable> <directory> <file>)
func fileRelativePath(s *core.State, args []core.Value) error {
	for _, arg := range args[1:] {
		if !s.Host.Platform.IsAbsolute(arg.String()) {
			return fmt.Errorf("%q is not a full path", arg.String())
		}
	}
	s.Assign(args[0], value.Text(s.Host.Paths().Relative(args[1].String(), args[2].String())))
	return nil
}

// file(TO_CMAKE_PATH <path> <variable>)
func fileToCMakePath(s *core.State, args []core.Value) error {
	return convertSearchPath(s, args, paths.System.ToSlashes)
}

// file(TO_NATIVE_PATH <path> <variable>)
func fileToNativePath(s *core.State, args []core.Value) error {
	return convertSearchPath(s, args, paths.System.ToShell)
}

// convertSearchPath reads a native search path and makes a list, whichever way
// the entries are converted.
func convertSearchPath(s *core.State, args []core.Value, convert func(paths.System, string) string) error {
	sys := s.Host.Paths()
	entries := sys.Entries(args[0].String())
	for i, entry := range entries {
		entries[i] = convert(sys, entry)
	}
	s.Assign(args[1], value.Text(strings.Join(entries, ";")))
	return nil
}
