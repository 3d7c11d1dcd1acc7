package property

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/cm2go/cm2go/internal/policy"
	"github.com/cm2go/cm2go/internal/runtime/cacheline"
	"github.com/cm2go/cm2go/internal/runtime/core"
	"github.com/cm2go/cm2go/internal/runtime/fileops"
	"github.com/cm2go/cm2go/internal/runtime/value"
)

// cacheProperty returns a property of an entry, which may be nil.
func cacheProperty(entry *core.CacheEntry, property string) core.Value {
	switch {
	case entry == nil:
		return core.Value{}
	case property == "VALUE":
		return entry.Value.OrEmpty()
	case property == "TYPE":
		return value.Text(entry.Type)
	case property == "HELPSTRING":
		return value.Text(entry.Help)
	}
	return entry.Properties.Get(property)
}

func setRareProperty(entry *core.CacheEntry, property string, x core.Value) {
	if entry.Properties == nil {
		entry.Properties = new(core.Properties)
	}
	entry.Properties.Set(property, x)
}

func changeCache(s *core.State, names []string, c change) error {
	given := value.Join(c.values)
	switch c.property {
	case "VALUE", "HELPSTRING", "STRINGS":
	case "ADVANCED":
		if !given.IsOn() && !given.IsOff() {
			return fmt.Errorf("ADVANCED must be true or false, not %q", given.String())
		}
	case "TYPE":
		if !core.IsCacheType(given.String()) {
			return fmt.Errorf("%q is not a type of cache entry", given.String())
		}
	default:
		return fmt.Errorf("of a CACHE entry only ADVANCED, HELPSTRING, STRINGS, TYPE and VALUE can be set, not %q", c.property)
	}
	for _, name := range names {
		entry := s.Cache(name)
		if entry == nil {
			return fmt.Errorf("there is no cache entry %q", name)
		}
		v := c.apply(cacheProperty(entry, c.property))
		if c.operation == replace {
			v = v.OrEmpty() // no property of an entry can be unset again
		}
		switch c.property {
		case "VALUE":
			entry.Value = v
		case "TYPE":
			entry.Type = given.String()
		case "HELPSTRING":
			entry.Help = v.String()
		default:
			setRareProperty(entry, c.property, v)
		}
	}
	return nil
}

// markAsAdvanced is mark_as_advanced([CLEAR|FORCE] <variables>...).
func markAsAdvanced(s *core.State, args []core.Value) error {
	mark, overwrite := "1", args[0].Is("CLEAR") || args[0].Is("FORCE")
	if args[0].Is("CLEAR") {
		mark = "0"
	}
	if overwrite {
		args = args[1:]
	}
	for _, arg := range args {
		name := arg.String()
		entry := s.Cache(name)
		if entry == nil {
			if s.Policy(policy.AdvancedNeedsEntry) == policy.New {
				continue
			}
			if s.Policy(policy.AdvancedNeedsEntry) == policy.Unset && s.WantsPolicyWarning("CMAKE_POLICY_WARNING_CMP0102") {
				s.WarnPolicy(policy.AdvancedNeedsEntry, fmt.Sprintf("%q is not in the cache, and gets an entry without a value.", name))
			}
			entry = s.PutCache(name, core.Value{}, core.Uninitialized, "")
			entry.Value = core.Value{} // the name stays undefined
			overwrite = true           // CMake keeps this for the later names too
		}
		if overwrite || !entry.Properties.Get("ADVANCED").IsSet() {
			setRareProperty(entry, "ADVANCED", value.Text(mark))
		}
	}
	return nil
}

// loadCache is load_cache(<build-dir> READ_WITH_PREFIX <prefix> <entries>...),
// the only form that a script may use.
func loadCache(s *core.State, args []core.Value) error {
	if len(args) < 3 || !args[1].Is("READ_WITH_PREFIX") {
		return errors.New("in a script, READ_WITH_PREFIX and a prefix must follow the directory")
	}
	path := args[0].String() + "/CMakeCache.txt"
	data, err := s.Host.ReadFile(path)
	if err != nil {
		return fmt.Errorf("cannot read %q: %s", path, fileops.ErrorText(err))
	}
	prefix, wanted := args[2].String(), value.Texts(args[3:])
	slices.Sort(wanted)
	for line := range strings.SplitSeq(strings.ReplaceAll(string(data), "\r", ""), "\n") {
		entry, ok := cacheline.Parse(line)
		if _, found := slices.BinarySearch(wanted, entry.Name); !ok || !found {
			continue
		}
		if entry.Value == "" {
			s.Undefine(prefix + entry.Name)
		} else {
			s.Define(prefix+entry.Name, value.Text(entry.Value))
		}
	}
	return nil
}
