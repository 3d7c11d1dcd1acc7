package gen

import (
	"cmp"
	"path/filepath"
	"slices"
	"strings"

	"github.com/cm2go/cm2go/internal/compile"
	"github.com/cm2go/cm2go/internal/frontend"
	"github.com/cm2go/cm2go/internal/ir"
	"github.com/cm2go/cm2go/internal/sources"
)

// script is an entry script, lowered, with what its API is made from.
type script struct {
	entry *sources.File
	// source is the path from the package's folder, with forward slashes.
	source    string
	typeName  string
	program   *ir.Program
	functions []*function
}

func newScript(unit *compile.Unit, dir string, request Request) (*script, error) {
	program, err := unit.Lower()
	if err != nil {
		return nil, err
	}
	// The compiler links this family whenever it is in doubt. Here that would
	// put requirements in the go.mod of a user who has no use for them.
	if !request.Archives && !namesArchives(unit.Files) {
		program.Families = slices.DeleteFunc(program.Families, func(family string) bool { return family == "archive" })
	}
	entry := unit.Entries[0]
	source, err := filepath.Rel(dir, filepath.Join(filepath.FromSlash(unit.Root), entry.Path))
	if err != nil { // on another drive
		source = entry.Path
	}
	return &script{
		entry: entry, source: filepath.ToSlash(source), typeName: exported(cmp.Or(request.Name, entry.Stem())),
		program: program, functions: publicFunctions(entry.Tree),
	}, nil
}

// namesArchives reports whether an archive command is spelled out anywhere, be
// it in a variable's value or in a template for another script.
func namesArchives(files []*sources.File) bool {
	var command, tar, toolMode bool
	look := func(text string) {
		for word := range strings.FieldsFuncSeq(text, func(r rune) bool { return strings.ContainsRune(" \t\r\n;()\"", r) }) {
			command = command || word == "ARCHIVE_CREATE" || word == "ARCHIVE_EXTRACT"
			tar, toolMode = tar || word == "tar", toolMode || word == "-E"
		}
	}
	for _, file := range files {
		if file.Tree == nil {
			look(file.Content)
			continue
		}
		frontend.Walk(file.Tree.Body, func(statement *frontend.Statement) bool {
			for _, arg := range statement.Args {
				look(arg.Text)
			}
			return true
		})
	}
	return command || tar && toolMode
}
