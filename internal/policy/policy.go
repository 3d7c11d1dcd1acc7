// Package policy lists CMake's policies: when each came, and what each dialect
// still allows of it.
package policy

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/cm2go/cm2go/internal/dialect"
)

// ID is the number of a policy: 54 is CMP0054.
type ID uint8

// Status is how a policy is set.
type Status uint8

// An Unset policy behaves as Old, and warns where that makes a difference.
const (
	Unset Status = iota
	Old
	New
)

// Set holds the status of every policy. A Set in use is never changed.
type Set [256]Status

// The policies that the language itself asks about.
const (
	EmptyListElements    ID = 7
	BadReferenceIsError  ID = 10
	IncludePolicyScope   ID = 11
	IfConstants          ID = 12
	StandardModulesFirst ID = 17
	NoMangledMesa        ID = 30
	SimpleExpansion      ID = 53
	QuotedIsLiteral      ID = 54
	StrictBreak          ID = 55
	IfInList             ID = 57
	IfTest               ID = 64
	OptionKeepsVariable  ID = 77
	StrictListIndex      ID = 121
	LoopVariableScope    ID = 124
	CacheKeepsVariable   ID = 126
	WhileErrors          ID = 130
	IfPathEqual          ID = 139
	ReturnArguments      ID = 140
	EmptyKeywordValue    ID = 174
	AnchorOnce           ID = 186
)

// The policies of the command families.
const (
	GlobSkipsSymlinks      ID = 9
	NoBuildName            ID = 36
	PlainDefinitions       ID = 59
	PackageRootVariables   ID = 74
	AdvancedNeedsEntry     ID = 102
	ProgramsAreExecutable  ID = 109
	GeneratedIsGlobal      ID = 118
	ConsistentFindResults  ID = 125
	TargetRegistryView     ID = 134
	UpperCaseRootVariables ID = 144
	RealPathResolvesFirst  ID = 152
	NoExecProgram          ID = 153
	StringsSetsMatches     ID = 159
	GeneratedIsVisible     ID = 163
	UTF8ProcessOutput      ID = 176
	LinkCopiesDirectory    ID = 205
	NormalizedDependencies ID = 207
)

func (id ID) String() string { return "CMP" + strconv.Itoa(10000 + int(id))[1:] }

func (s Status) String() string { return [...]string{"", "OLD", "NEW"}[s] }

// Release is a CMake version as major, minor and patch.
type Release [3]int

// introductions gives the last policy of each release that brought some.
var introductions = [...]struct {
	release Release
	last    ID
}{
	{Release{2, 6, 0}, 7}, {Release{2, 6, 1}, 8}, {Release{2, 6, 2}, 9}, {Release{2, 6, 3}, 11}, {Release{2, 8, 0}, 14},
	{Release{2, 8, 1}, 15}, {Release{2, 8, 3}, 16}, {Release{2, 8, 4}, 17}, {Release{2, 8, 9}, 18},
	{Release{2, 8, 11}, 20}, {Release{2, 8, 12}, 23}, {Release{3, 0}, 50}, {Release{3, 1}, 54},
	{Release{3, 2}, 56}, {Release{3, 3}, 63}, {Release{3, 4}, 65}, {Release{3, 7}, 66},
	{Release{3, 8}, 67}, {Release{3, 9}, 69}, {Release{3, 10}, 71}, {Release{3, 11}, 72},
	{Release{3, 12}, 75}, {Release{3, 13}, 81}, {Release{3, 14}, 88}, {Release{3, 15}, 94},
	{Release{3, 16}, 97}, {Release{3, 17}, 102}, {Release{3, 18}, 108}, {Release{3, 19}, 114},
	{Release{3, 20}, 120}, {Release{3, 21}, 126}, {Release{3, 22}, 128}, {Release{3, 23}, 129},
	{Release{3, 24}, 139}, {Release{3, 25}, 142}, {Release{3, 26}, 143}, {Release{3, 27}, 151},
	{Release{3, 28}, 155}, {Release{3, 29}, 161}, {Release{3, 30}, 170}, {Release{3, 31}, 180},
	{Release{4, 0}, 185}, {Release{4, 1}, 197}, {Release{4, 2}, 204}, {Release{4, 3}, 210},
}

// Support is what one dialect allows of old behaviour.
type Support struct {
	since dialect.Version
	// Oldest is the least policy version that a script may ask for.
	Oldest Release
	// Current is the least policy version that is not deprecated.
	Current Release
	// Removed counts the policies, from the first, that can only be NEW.
	Removed ID
	// Deprecated counts the policies, from the first, whose OLD draws a warning.
	Deprecated ID
}

var supports = [...]Support{
	{since: dialect.V4_3, Oldest: Release{3, 5}, Current: Release{3, 10}, Removed: 66, Deprecated: 152},
	{since: dialect.V3_31, Oldest: Release{2, 4}, Current: Release{3, 10}, Deprecated: 130},
}

// SupportOf returns what a dialect allows.
func SupportOf(version dialect.Version) Support {
	for _, support := range supports {
		if version >= support.since {
			return support
		}
	}
	return supports[len(supports)-1]
}

// ReleaseOf returns the real CMake that a dialect matches.
func ReleaseOf(version dialect.Version) Release {
	return Release{version.Major(), version.Minor(), version.Patch()}
}

// Before reports whether r is older than other.
func (r Release) Before(other Release) bool {
	for i := range r {
		if r[i] != other[i] {
			return r[i] < other[i]
		}
	}
	return false
}

func (r Release) String() string {
	return strings.TrimSuffix(fmt.Sprintf("%d.%d.%d", r[0], r[1], r[2]), ".0")
}

// CountAt counts the policies that a release has. They are numbered from 0.
func CountAt(release Release) int {
	count := 0
	for _, introduction := range introductions {
		if !release.Before(introduction.release) {
			count = int(introduction.last) + 1
		}
	}
	return count
}

// Introduced returns the release that brought the policy.
func (id ID) Introduced() Release {
	for _, introduction := range introductions {
		if id <= introduction.last {
			return introduction.release
		}
	}
	return Release{}
}

// Parse reads a name such as CMP0054, if the dialect has that policy.
func Parse(name string, version dialect.Version) (ID, bool) {
	digits, ok := strings.CutPrefix(name, "CMP")
	number, err := strconv.ParseUint(digits, 10, 8)
	return ID(number), ok && len(digits) == 4 && err == nil && int(number) < CountAt(ReleaseOf(version))
}

// Initial returns the policies of a script that has set none.
func Initial(version dialect.Version) *Set {
	set := new(Set)
	for id := range SupportOf(version).Removed {
		set[id] = New
	}
	return set
}

// ParseRelease reads "major.minor[.patch[.tweak]]" and ignores what follows, as
// CMake does. It returns the tweak apart, because no policy depends on it.
func ParseRelease(text string) (release Release, tweak int, ok bool) {
	var numbers [4]int
	count := 0
	for ; count < len(numbers); count++ {
		text = strings.TrimPrefix(strings.TrimLeft(text, " \t\n"), "+")
		digits := len(text) - len(strings.TrimLeft(text, "0123456789"))
		if digits == 0 {
			break
		}
		numbers[count], _ = strconv.Atoi(text[:digits]) // too many digits give the largest number
		var more bool
		if text, more = strings.CutPrefix(text[digits:], "."); !more {
			count++
			break
		}
	}
	return Release(numbers[:3]), numbers[3], count >= 2
}
