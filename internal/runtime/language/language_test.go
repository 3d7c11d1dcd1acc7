package language_test

import (
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/cm2go/cm2go/internal/dialect"
	"github.com/cm2go/cm2go/internal/runtime/core"
	"github.com/cm2go/cm2go/internal/runtime/families"
	"github.com/cm2go/cm2go/internal/runtime/language"
	"github.com/cm2go/cm2go/internal/runtime/launch"
)

func commandNames(linked []*core.Family, version dialect.Version) []string {
	var names []string
	for _, command := range core.Catalog(linked, version) {
		names = append(names, command.Name)
	}
	return names
}

func TestUnlinkedFamilyStandsInForEveryOptionalCommand(t *testing.T) {
	for _, version := range dialect.Supported() {
		if diff := cmp.Diff(commandNames(families.All(), version), commandNames(launch.WithBase(nil), version)); diff != "" {
			t.Errorf("CMake %s (-all linked +none linked):\n%s", version, diff)
		}
	}
}

func TestDialectFor(t *testing.T) {
	for least, want := range map[string]dialect.Version{
		"": dialect.V3_31, "2.8": dialect.V3_31, "3.31.1": dialect.V3_31, "3.31.1.1": dialect.V4_3, "4.0": dialect.V4_3, "9.0": dialect.V4_3,
	} {
		if got := language.DialectFor(least); got != want {
			t.Errorf("a script that needs %q runs as %s, want %s", least, got, want)
		}
	}
}
