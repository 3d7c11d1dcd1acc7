// Package dialect names the CMake releases that cm2go can stand in for, and
// the release in which each difference between them first appeared.
package dialect

import (
	"fmt"
	"strconv"
	"strings"
)

// Version is a CMake feature release, as major*100 + minor. The zero Version
// precedes every release.
type Version int

// The releases that the tables of commands, policies and features refer to.
const (
	V3_31 Version = 3_31
	V4_0  Version = 4_00
	V4_1  Version = 4_01
	V4_2  Version = 4_02
	V4_3  Version = 4_03
)

// Default is the dialect of a script that asks for no other.
const Default = V3_31

// Feature is a behaviour that some release introduced. Its value is that
// release; the features_*.go files list them by area.
type Feature Version

// release is a real CMake whose behaviour cm2go matches.
type release struct {
	version Version
	patch   int
}

var releases = [...]release{{V3_31, 1}, {V4_3, 1}}

// Has reports whether the release has the feature.
func (v Version) Has(feature Feature) bool { return v >= Version(feature) }

// Major is the first number of the release.
func (v Version) Major() int { return int(v) / 100 }

// Minor is the second number of the release.
func (v Version) Minor() int { return int(v) % 100 }

// Patch is the third number of the real CMake that the dialect matches.
func (v Version) Patch() int {
	for _, r := range releases {
		if r.version == v {
			return r.patch
		}
	}
	return 0
}

// String spells the release as --cmake-version takes it.
func (v Version) String() string { return strconv.Itoa(v.Major()) + "." + strconv.Itoa(v.Minor()) }

// Full spells the release as CMAKE_VERSION does.
func (v Version) Full() string { return v.String() + "." + strconv.Itoa(v.Patch()) }

// Supported lists the dialects, oldest first.
func Supported() []Version {
	versions := make([]Version, len(releases))
	for i, r := range releases {
		versions[i] = r.version
	}
	return versions
}

// Choices spells the dialects for a message.
func Choices() string {
	var names []string
	for _, v := range Supported() {
		names = append(names, v.String())
	}
	return strings.Join(names, " or ")
}

// Parse reads the value of --cmake-version.
func Parse(text string) (Version, error) {
	for _, v := range Supported() {
		if text == v.String() || text == v.Full() {
			return v, nil
		}
	}
	return 0, fmt.Errorf("--cmake-version must be %s, not %q", Choices(), text)
}
