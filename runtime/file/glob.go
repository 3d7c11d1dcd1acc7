package file

import (
	"errors"
	"fmt"
	"slices"

	"github.com/cm2go/cm2go/internal/policy"
	"github.com/cm2go/cm2go/internal/runtime/core"
	"github.com/cm2go/cm2go/internal/runtime/glob"
	"github.com/cm2go/cm2go/internal/runtime/value"
)

// globFlat is file(GLOB <variable> [LIST_DIRECTORIES <bool>] [RELATIVE <path>] <expressions>...).
func globFlat(s *core.State, args []core.Value) error {
	return globInto(s, args[0], args[1:], glob.Options{ListDirectories: true})
}

// globRecurse is file(GLOB_RECURSE), which also takes FOLLOW_SYMLINKS.
func globRecurse(s *core.State, args []core.Value) error {
	return globInto(s, args[0], args[1:], glob.Options{Recurse: true, FollowSymlinks: s.Policy(policy.GlobSkipsSymlinks) != policy.New})
}

// globInto stores the sorted matches. An option holds for the expressions
// that follow it.
func globInto(s *core.State, variable core.Value, args []core.Value, options glob.Options) error {
	options.FoldCase = foldsCase(s)
	var (
		files                   []string
		relativeTo              string
		askedToFollow, followed bool
		searched                bool
	)
	for len(args) > 0 {
		word := args[0].String()
		args = args[1:]
		switch word {
		case "LIST_DIRECTORIES":
			if len(args) == 0 || !args[0].IsOn() && !args[0].IsOff() {
				return errors.New("LIST_DIRECTORIES needs a true or false value")
			}
			options.ListDirectories, args = args[0].IsOn(), args[1:]
		case "FOLLOW_SYMLINKS":
			if options.Recurse && len(args) == 0 {
				return errors.New("an expression must follow FOLLOW_SYMLINKS")
			}
			options.FollowSymlinks, askedToFollow = true, true
		case "RELATIVE":
			if len(args) < 2 {
				return errors.New("a directory and an expression must follow RELATIVE")
			}
			relativeTo, args = args[0].String(), args[1:]
		case "CONFIGURE_DEPENDS":
			if searched {
				s.AuthorWarn("CONFIGURE_DEPENDS does not apply to the expressions before it.")
			}
			return errors.New("CONFIGURE_DEPENDS cannot be used in a script, which has no build system")
		default:
			found, err := search(s, word, relativeTo, options)
			if err != nil {
				return err
			}
			files, searched = append(files, found.Paths...), true
			followed = followed || found.FollowedSymlink && !askedToFollow
		}
	}
	if followed && s.Policy(policy.GlobSkipsSymlinks) == policy.Unset {
		s.WarnPolicy(policy.GlobSkipsSymlinks, "A link to a directory was followed; under the NEW behaviour that takes FOLLOW_SYMLINKS.")
	}
	slices.Sort(files)
	s.Assign(variable, value.Strings(slices.Compact(files)))
	return nil
}

func search(s *core.State, expression, relativeTo string, options glob.Options) (glob.Result, error) {
	found, err := glob.Find(s.Host.Context, s.Host, fullPath(s, expression), options)
	for _, link := range found.Cycles {
		s.AuthorWarn(fmt.Sprintf("The search for %q did not follow %q, which leads in a circle.", expression, link))
	}
	if relativeTo != "" {
		rules := s.Host.Paths()
		for i, path := range found.Paths {
			found.Paths[i] = rules.Relative(relativeTo, path)
		}
	}
	return found, err
}
