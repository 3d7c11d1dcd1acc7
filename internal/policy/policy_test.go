package policy

import (
	"testing"

	"github.com/cm2go/cm2go/internal/dialect"
)

func TestParse(t *testing.T) {
	for _, test := range []struct {
		name     string
		in3, in4 bool
	}{
		{"CMP0000", true, true}, {"CMP0180", true, true}, {"CMP0181", false, true}, {"CMP0210", false, true},
		{"CMP0211", false, false}, {"CMP0310", false, false}, {"CMP54", false, false}, {"cmp0054", false, false}, {"CMP+054", false, false},
	} {
		_, in3 := Parse(test.name, dialect.V3_31)
		if id, in4 := Parse(test.name, dialect.V4_3); in3 != test.in3 || in4 != test.in4 || in4 && id.String() != test.name {
			t.Errorf("%s is %s: %t in 3.31 and %t in 4.3", test.name, id, in3, in4)
		}
	}
}

func TestIntroductionsAscend(t *testing.T) {
	for i, later := range introductions[1:] {
		if earlier := introductions[i]; !earlier.release.Before(later.release) || earlier.last >= later.last {
			t.Errorf("%v follows %v", later, earlier)
		}
	}
	for id := range ID(CountAt(Release{99})) {
		if count := CountAt(id.Introduced()); count <= int(id) {
			t.Errorf("%s came with %s, which has only %d policies", id, id.Introduced(), count)
		}
	}
}

func TestRemovedPoliciesStartAsNew(t *testing.T) {
	for _, version := range dialect.Supported() {
		required := CountAt(SupportOf(version).Oldest)
		for id, status := range Initial(version) {
			if (status == New) != (id < required) {
				t.Errorf("in %s, %s starts as %q", version, ID(id), status)
			}
		}
	}
}

func TestParseRelease(t *testing.T) {
	for _, test := range []struct {
		text    string
		release Release
		tweak   int
		ok      bool
	}{
		{"3.31", Release{3, 31}, 0, true},
		{"2.8.12.2", Release{2, 8, 12}, 2, true},
		{"4.0.1-rc2", Release{4, 0, 1}, 0, true},
		{" 3.05.", Release{3, 5}, 0, true},
		{"3", Release{3}, 0, false},
		{"v3.1", Release{}, 0, false},
	} {
		if release, tweak, ok := ParseRelease(test.text); release != test.release || tweak != test.tweak || ok != test.ok {
			t.Errorf("%q is %s, %d, %t", test.text, release, tweak, ok)
		}
	}
}
