package language

import (
	"errors"
	"fmt"
	"strings"

	"github.com/cm2go/cm2go/internal/dialect"
	"github.com/cm2go/cm2go/internal/policy"
	"github.com/cm2go/cm2go/internal/runtime/core"
	"github.com/cm2go/cm2go/internal/runtime/value"
)

// versionRange is "least" or "least...most".
type versionRange struct {
	least, most string
	// saved is true for a cmake_policy(VERSION) whose effect a POP or a return will undo.
	saved bool
}

// exportFileVersion is what the files of install(EXPORT) ask for, before CMake 3.18.
var exportFileVersion = policy.Release{2, 6}

func parseRange(text string) (versionRange, error) {
	least, most, isRange := strings.Cut(text, "...")
	if isRange && (least == "" || most == "") {
		return versionRange{}, fmt.Errorf(`%q needs a version on each side of "..."`, text)
	}
	return versionRange{least: least, most: most}, nil
}

func parseVersion(text string) (policy.Release, error) {
	release, _, ok := policy.ParseRelease(text)
	if !ok {
		return release, fmt.Errorf("%q is not a version of the form major.minor[.patch[.tweak]]", text)
	}
	return release, nil
}

// exceeds reports whether a version is later than the dialect's CMake.
func exceeds(text string, version dialect.Version) bool {
	release, tweak, ok := policy.ParseRelease(text)
	current := policy.ReleaseOf(version)
	return ok && (current.Before(release) || current == release && tweak > 0)
}

// DialectFor returns the oldest dialect that meets a script's least version, or else the newest.
func DialectFor(least string) dialect.Version {
	supported := dialect.Supported()
	for _, version := range supported {
		if !exceeds(least, version) {
			return version
		}
	}
	return supported[len(supported)-1]
}

func checkAvailable(s *core.State, least string) error {
	if !exceeds(least, s.Host.Version) {
		return nil
	}
	if enough := DialectFor(least); !exceeds(least, enough) {
		return fmt.Errorf("the script needs CMake %s, and runs as CMake %s; pass --cmake-version=%s", least, s.Host.Version.Full(), enough)
	}
	return fmt.Errorf("the script needs CMake %s, and cm2go can only stand in for %s (--cmake-version)", least, dialect.Choices())
}

// oldestEver is the least policy version that cmake_minimum_required passes on.
var oldestEver = policy.Release{2, 4}

func minimumRequired(s *core.State, args []core.Value) error {
	var text string
	var unknown []string
	expectsVersion := false
	for _, arg := range args {
		switch word := arg.String(); {
		case word == "FATAL_ERROR" && expectsVersion:
			return errors.New("VERSION needs a version")
		case word == "VERSION", word == "FATAL_ERROR":
		case expectsVersion:
			text = word
		default:
			unknown = append(unknown, word)
		}
		expectsVersion = arg.Is("VERSION")
	}
	if expectsVersion {
		return errors.New("VERSION needs a version")
	}
	versions, err := parseRange(text)
	if err != nil {
		return err
	}
	if text != "" {
		s.Define("CMAKE_MINIMUM_REQUIRED_VERSION", value.Text(versions.least))
		if err := checkAvailable(s, versions.least); err != nil {
			return err
		}
	}
	// A script that was written for a later CMake too may use its arguments.
	if len(unknown) > 0 && !exceeds(versions.most, s.Host.Version) {
		return fmt.Errorf("expected VERSION, found %q", unknown[0])
	}
	if text == "" {
		return nil
	}
	if least, err := parseVersion(versions.least); err == nil && least.Before(oldestEver) {
		s.AuthorWarn("No CMake since 3.0 can behave like one before 2.4.")
		versions.least = oldestEver.String()
	}
	return applyVersion(s, versions)
}

func policyVersion(s *core.State, args []core.Value) error {
	versions, err := parseRange(args[0].String())
	if err != nil {
		return err
	}
	versions.saved = s.CanPopPolicy()
	return applyVersion(s, versions)
}

// effectiveVersion returns the release whose policies a range asks for.
func effectiveVersion(s *core.State, versions versionRange) (policy.Release, error) {
	release, err := parseVersion(versions.least)
	if err == nil {
		err = checkAvailable(s, versions.least)
	}
	if err == nil && release.Before(oldestEver) {
		err = errors.New("no CMake since 3.0 can behave like one before 2.4")
	}
	if least := release; err == nil && versions.most != "" {
		if release, err = parseVersion(versions.most); err == nil && release.Before(least) {
			err = fmt.Errorf("the range %s...%s runs backwards", versions.least, versions.most)
		}
	}
	if err != nil || !s.Has(dialect.PolicyVersionMinimum) {
		return release, err
	}
	if given := s.Lookup("CMAKE_POLICY_VERSION_MINIMUM"); !given.IsEmpty() {
		floor, err := parseVersion(given.String())
		if err != nil {
			return release, fmt.Errorf("CMAKE_POLICY_VERSION_MINIMUM: %w", err)
		}
		if release.Before(floor) {
			release = floor
		}
	}
	return release, nil
}

func applyVersion(s *core.State, versions versionRange) error {
	release, err := effectiveVersion(s, versions)
	if err != nil {
		return err
	}
	switch support := policy.SupportOf(s.Host.Version); {
	case release == exportFileVersion && versions.saved: // generated files cannot be corrected
		if release.Before(support.Oldest) {
			release = support.Oldest
		}
	case release.Before(support.Oldest):
		return fmt.Errorf("CMake %s cannot behave like one before %s: raise the version, or pass "+
			"-DCMAKE_POLICY_VERSION_MINIMUM=%[2]s to try it anyway", s.Host.Version, support.Oldest)
	case release.Before(support.Current):
		s.Deprecate(fmt.Sprintf("Policy versions before %s are deprecated. Raise the version, or give a range such as %s...%s.",
			support.Current, versions.least, s.Host.Version))
	}
	var chosen policy.Set
	known, asked := policy.CountAt(policy.ReleaseOf(s.Host.Version)), policy.CountAt(release)
	for id := range policy.ID(known) {
		if chosen[id] = policy.New; int(id) >= asked {
			if chosen[id], err = defaultStatus(s, id); err != nil {
				return err
			}
		}
	}
	s.ChangePolicies(func(set *policy.Set) { *set = chosen })
	return nil
}

// defaultStatus is the status of a policy that is later than the policy version.
func defaultStatus(s *core.State, id policy.ID) (policy.Status, error) {
	name := "CMAKE_POLICY_DEFAULT_" + id.String()
	switch given := s.Lookup(name).String(); given {
	case "":
		return policy.Unset, nil
	case "NEW":
		return policy.New, nil
	case "OLD":
		return policy.Old, allowOld(s, id)
	default:
		return policy.Unset, fmt.Errorf("%s must be OLD, NEW or empty, not %q", name, given)
	}
}
