package main

import (
	"cmp"
	"fmt"
	"os"
	"path/filepath"
	"slices"

	"github.com/cm2go/cm2go"
	"github.com/cm2go/cm2go/internal/compile"
	"github.com/cm2go/cm2go/internal/gen"
)

func genCommand() *command {
	var each compile.Request
	var checkOnly bool
	request := gen.Request{Runtime: cm2go.Source}
	c := &command{
		name: "gen", operands: "SCRIPT...", min: 1, max: unlimited,
		summary: "write scripts as typed Go, for go generate",
		details: `notes.cmake becomes notes_cmake.go, with RunNotes and a method for each public
function. Unless go.mod requires cm2go, the part of the runtime that the module
needs is copied to its internal/_cm2go. A file that is up to date is not touched.`,
		examples: []example{
			{"In a Go file, this follows //go:generate.", "cm2go gen notes.cmake"},
			{"Fail if a script has changed since.", "cm2go gen --check notes.cmake"},
		},
		flags: append([]flag{
			textFlag("-o", "FILE", "one .go file for all the scripts, or a folder (default: STEM_cmake.go each)", &request.Output),
			textFlag("--package", "NAME", "the package's name (default: that of the package in the folder)", &request.Package),
			textFlag("--name", "NAME", "what to call the script in Go (default: its stem)", &request.Name),
			switchFlag("--check", "write nothing, and exit with 1 if a file is out of date", &checkOnly),
			switchFlag("--archives", "let code that is only known at run time handle archives", &request.Archives),
		}, slices.DeleteFunc(compileFlags(&each), func(f flag) bool { return f.name == "--debug" })...),
	}
	c.run = func(scripts []string) error {
		if request.Name != "" && len(scripts) > 1 {
			return &usageError{command: c, text: "--name is for one script"}
		}
		for _, script := range scripts {
			each.Scripts = []string{script}
			unit, err := compile.Load(each)
			if err != nil {
				return err
			}
			warnOfMistakes(unit)
			warnOfMissed(unit)
			request.Units = append(request.Units, unit)
		}
		return generate(request, checkOnly)
	}
	return c
}

func generate(request gen.Request, checkOnly bool) error {
	changes, err := gen.Plan(request)
	if err != nil {
		return err
	}
	if checkOnly {
		return reportStale(changes)
	}
	for _, change := range changes {
		if err := change.Apply(); err != nil {
			return err
		}
	}
	return nil
}

func reportStale(changes []gen.Change) error {
	if len(changes) == 0 {
		return nil
	}
	here, _ := os.Getwd()
	var stale []string
	for _, change := range changes {
		path := cmp.Or(change.Within, change.Path)
		if relative, err := filepath.Rel(here, path); err == nil {
			path = relative
		}
		stale = append(stale, path)
	}
	for _, path := range slices.Compact(stale) {
		fmt.Fprintf(os.Stderr, "cm2go: %s is out of date\n", path)
	}
	return exitStatus(1)
}
