package families

import (
	"flag"
	"fmt"
	"maps"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/cm2go/cm2go/internal/dialect"
	"github.com/cm2go/cm2go/internal/policy"
	"github.com/cm2go/cm2go/internal/runtime/core"
	"github.com/cm2go/cm2go/internal/runtime/modules"
)

var update = flag.Bool("update", false, "rewrite the table in docs/compatibility.md")

const tableHead = "| What | Since | Names |\n| --- | --- | --- |\n"

func TestCompatibilityTable(t *testing.T) {
	const page = "../../../docs/compatibility.md"
	text, err := os.ReadFile(page)
	if err != nil {
		t.Fatal(err)
	}
	before, rest, found := strings.Cut(string(text), tableHead)
	if !found {
		t.Fatalf("%s has no table that starts with\n%s", page, tableHead)
	}
	documented, after, _ := strings.Cut(rest, "\n\n")
	rows := registeredRows()
	if *update {
		if err := os.WriteFile(page, []byte(before+tableHead+strings.Join(rows, "\n")+"\n\n"+after), 0o644); err != nil {
			t.Fatal(err)
		}
	} else if diff := cmp.Diff(rows, strings.Split(documented, "\n")); diff != "" {
		t.Errorf("the table is out of date; -update rewrites it (-registered +documented):\n%s", diff)
	}
}

// group holds names by the CMake release that brought them.
type group map[dialect.Version][]string

func (g group) add(name string, since dialect.Version) {
	since = max(since, dialect.Default)
	g[since] = append(g[since], name)
}

func (g group) addSubcommands(prefix string, since dialect.Version, commands []core.Command) {
	for _, command := range commands {
		if len(command.Subcommands) == 0 {
			g.add(prefix+command.Name, max(since, command.Since))
		}
		g.addSubcommands(prefix+command.Name+" ", max(since, command.Since), command.Subcommands)
	}
}

func (g group) rows(title string) []string {
	var rows []string
	for _, since := range slices.Sorted(maps.Keys(g)) {
		names := slices.Compact(slices.Sorted(slices.Values(g[since])))
		rows = append(rows, fmt.Sprintf("| %s | %s | `%s` |", title, since, strings.Join(names, "`, `")))
	}
	return rows
}

func registeredRows() []string {
	newest := slices.Max(dialect.Supported())
	scripting, project, tools, own := group{}, group{}, group{}, group{}
	var subcommandRows []string
	for _, command := range core.Catalog(All(), newest) {
		if command.Project {
			project.add(command.Name, command.Since)
			continue
		}
		scripting.add(command.Name, command.Since)
		subcommands := group{}
		subcommands.addSubcommands("", command.Since, command.Subcommands)
		subcommandRows = append(subcommandRows, subcommands.rows("`"+command.Name+"` subcommands")...)
	}
	for _, tool := range core.Tools(All()) {
		tools.add(tool.Name, tool.Since)
	}
	for _, name := range modules.OwnNames() {
		own.add(strings.TrimSuffix(name, ".cmake"), 0)
	}
	return slices.Concat(scripting.rows("Commands"), subcommandRows, project.rows("Project commands"),
		tools.rows("`-E` tools"), own.rows("Built-in modules"), policyRows(newest))
}

func policyRows(newest dialect.Version) []string {
	var rows []string
	for version, known := dialect.Default, 0; version <= newest; version++ {
		if count := policy.CountAt(policy.Release{version.Major(), version.Minor()}); count > known {
			rows = append(rows, fmt.Sprintf("| Policies | %s | `%s` to `%s` |", version, policy.ID(known), policy.ID(count-1)))
			known = count
		}
	}
	return rows
}
