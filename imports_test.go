package cm2go

import (
	"os"
	"regexp"
	"strings"
	"testing"

	"golang.org/x/tools/go/packages"

	"github.com/cm2go/cm2go/internal/testbuild"
)

const module = "github.com/cm2go/cm2go"

// load returns the packages that match, as they are built for this machine.
func load(t *testing.T, mode packages.LoadMode, patterns ...string) []*packages.Package {
	t.Helper()
	testbuild.DependOnSource(t)
	loaded, err := packages.Load(&packages.Config{Mode: mode | packages.NeedName, Context: t.Context()}, patterns...)
	if err != nil {
		t.Fatal(err)
	}
	if packages.PrintErrors(loaded) > 0 {
		t.FailNow()
	}
	return loaded
}

// folderOf returns the folder of a package of this module, or "" for any other.
func folderOf(importPath string) string {
	if importPath == module {
		return "."
	}
	if folder, ours := strings.CutPrefix(importPath, module+"/"); ours {
		return folder
	}
	return ""
}

// layers gives the row of each name in the architecture page's table of packages.
type layers map[string]int

func readLayers(t *testing.T) layers {
	t.Helper()
	page, err := os.ReadFile("docs/architecture.md")
	if err != nil {
		t.Fatal(err)
	}
	_, table, _ := strings.Cut(string(page), "| Package | Job |")
	table, _, _ = strings.Cut(table, "\n\n")
	rows, quoted := layers{}, regexp.MustCompile("`([^`]+)`")
	for row, line := range strings.Split(table, "\n") {
		names, _, _ := strings.Cut(line, " | ")
		for _, name := range quoted.FindAllStringSubmatch(names, -1) {
			rows[name[1]] = row
		}
	}
	return rows
}

// rowOf finds a folder by its name, or else by the nearest "parent/*".
func (rows layers) rowOf(folder string) (row int, ok bool) {
	row, ok = rows[folder]
	for !ok && strings.Contains(folder, "/") {
		folder = folder[:strings.LastIndexByte(folder, '/')]
		row, ok = rows[folder+"/*"]
	}
	return row, ok
}

// familyOf returns the family that a folder belongs to, or "".
func familyOf(folder string) string {
	below, ok := strings.CutPrefix(folder, "runtime/")
	if !ok {
		return ""
	}
	family, _, _ := strings.Cut(below, "/")
	return family
}

func TestImportsRunDownwards(t *testing.T) {
	rows := readLayers(t)
	for _, pkg := range load(t, packages.NeedImports, "./...") {
		from := folderOf(pkg.PkgPath)
		fromRow, ok := rows.rowOf(from)
		if !ok {
			t.Errorf("%s is missing from the table in docs/architecture.md", from)
		}
		for importPath := range pkg.Imports {
			to := folderOf(importPath)
			if toRow, ok := rows.rowOf(to); ok && toRow < fromRow {
				t.Errorf("%s imports %s, which docs/architecture.md puts above it", from, to)
			}
			if a, b := familyOf(from), familyOf(to); a != "" && b != "" && a != b {
				t.Errorf("the family %s imports the family %s", a, b)
			}
		}
	}
}
