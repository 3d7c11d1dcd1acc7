package check

import (
	"slices"
	"strings"

	"github.com/cm2go/cm2go/internal/frontend"
	"github.com/cm2go/cm2go/internal/ir"
	"github.com/cm2go/cm2go/internal/sources"
)

// Explain returns a note for each thing that the compiler leaves to run time,
// in the order of the files, then of their lines.
func Explain(set *sources.Set) ([]Finding, error) {
	program, err := ir.Lower(set, ir.Options{})
	if err != nil {
		return nil, err
	}
	notes := map[string][]ir.Note{}
	for _, note := range program.Dynamic() {
		notes[note.File] = append(notes[note.File], note)
	}
	var findings []Finding
	for _, file := range set.Files {
		if file.Tree != nil && len(notes[file.Name]) > 0 {
			findings = append(findings, explainFile(file, notes[file.Name])...)
		}
	}
	return findings, nil
}

func explainFile(file *sources.File, notes []ir.Note) []Finding {
	c, lines := checker{file: file}, strings.Split(file.Tree.Source, "\n")
	for _, note := range notes {
		// A line of evaluated text may lie past the end of its file.
		var source string
		if note.Line >= 1 && note.Line <= len(lines) {
			source = lines[note.Line-1]
		}
		indent := len(source) - len(strings.TrimLeft(source, " \t"))
		c.report(Note, dynamic, frontend.Pos{Line: note.Line, Column: indent + 1}, "%s", note.Text).Source = source
	}
	c.silence()
	// Run has already told of the comments that name no rule.
	return slices.DeleteFunc(c.findings, func(f Finding) bool { return f.ID != dynamic })
}
