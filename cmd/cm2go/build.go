package main

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"github.com/cm2go/cm2go"
	"github.com/cm2go/cm2go/internal/builder"
	"github.com/cm2go/cm2go/internal/check"
	"github.com/cm2go/cm2go/internal/compile"
	"github.com/cm2go/cm2go/internal/runtime/host"
)

func buildCommand() *command {
	var request compile.Request
	var output string
	return &command{
		name: "build", operands: "SCRIPT...", min: 1, max: unlimited,
		summary: "compile scripts to a native executable",
		details: `The program needs neither CMake nor its sources. "prog [OPTION]... [ARG]..." does
what "cmake [OPTION]... -P SCRIPT [ARG]..." does. Several scripts make one program,
called as "prog STEM ...". GOOS and GOARCH choose the target.`,
		examples: []example{
			{"Make ./hello, and run it.", "cm2go build hello.cmake && ./hello -DNAME=world"},
			{"Put two scripts and their templates in one program.", "cm2go build -o tool pack.cmake sign.cmake --embed 'templates/*.in'"},
			{"Make hello.exe.", "GOOS=windows GOARCH=amd64 cm2go build hello.cmake"},
		},
		flags: append([]flag{textFlag("-o", "FILE", "where to write the executable (default: the first script's stem)", &output)},
			compileFlags(&request)...),
		run: func(scripts []string) error {
			request.Scripts = scripts
			return build(request, output)
		},
	}
}

// compileFlags are those of every command that compiles.
func compileFlags(request *compile.Request) []flag {
	return append([]flag{
		{
			name: "--embed", value: "GLOB", help: "take in more listfiles or data; may be repeated",
			set: func(glob string) error { request.Embed = append(request.Embed, glob); return nil },
		},
		switchFlag("--no-eval", "fail unless the program runs only code that it was built with", &request.NoEval),
		switchFlag("--debug", "allow traces and profiles, and keep symbols and script lines", &request.Debug),
	}, commonFlags(&request.Request)...)
}

func build(request compile.Request, output string) error {
	unit, err := compile.Load(request)
	if err != nil {
		return err
	}
	warnOfMistakes(unit)
	warnOfMissed(unit)
	cache, err := builder.OpenCache()
	if err != nil {
		return err
	}
	b, err := builder.New(cache, cm2go.Source, builder.Options{Debug: request.Debug})
	if err != nil {
		return err
	}
	if output, err = outputPath(unit, output, b.Suffix()); err != nil {
		return err
	}
	return makeExecutable(b, unit, output)
}

// warnOfMistakes prints the errors of check as warnings: their lines may never be reached.
func warnOfMistakes(unit *compile.Unit) {
	findings := check.Errors(check.Run(unit.Set))
	for i := range findings {
		findings[i].Severity = check.Warning
	}
	check.WriteText(os.Stderr, findings, wantsColour(os.Stderr))
}

func warnOfMissed(unit *compile.Unit) {
	for _, missed := range unit.Missed {
		fmt.Fprintln(os.Stderr, "cm2go: warning:", missed)
	}
}

// outputPath settles where the executable goes, given the value of -o.
func outputPath(unit *compile.Unit, output, suffix string) (string, error) {
	if info, err := os.Stat(output); output == "" || os.IsPathSeparator(output[len(output)-1]) || err == nil && info.IsDir() {
		output = filepath.Join(output, unit.Entries[0].Stem()+suffix)
	}
	info, err := os.Stat(output)
	if err != nil {
		return output, nil
	}
	if info.IsDir() {
		return "", fmt.Errorf("the output %s is a folder; choose another name with -o", output)
	}
	// In "-o a.cmake b.cmake" the name of the output has been forgotten.
	isSource := strings.EqualFold(filepath.Ext(output), ".cmake")
	for _, file := range unit.Files {
		if source, err := os.Stat(file.Disk); err == nil && os.SameFile(info, source) {
			isSource = true
		}
	}
	if isSource {
		return "", fmt.Errorf("the output %s would overwrite a source file; choose another name with -o", output)
	}
	return output, nil
}

// makeExecutable does the slow part of a build.
func makeExecutable(b *builder.Builder, unit *compile.Unit, output string) error {
	progress := startProgress(os.Stderr, "translating "+unit.Entries[0].Name+" to Go")
	defer progress.stop()
	source, err := unit.MainToBuild()
	if err != nil {
		return err
	}
	progress.set(fmt.Sprintf("compiling %d KB of Go, and the runtime if it is not cached", len(source)>>10+1))

	// A signal ends the process, with the usual status, once the build has cleaned up.
	ctx, interrupt := context.WithCancel(context.Background())
	defer interrupt()
	finished := make(chan struct{})
	var process host.Host
	process.OwnSignals()
	defer process.OnInterrupt(func() { interrupt(); <-finished; progress.stop() })()
	defer close(finished)
	return b.Build(ctx, source, output)
}

func emitCommand() *command {
	var request compile.Request
	var ir bool
	return &command{
		name: "emit", operands: "SCRIPT...", min: 1, max: unlimited,
		summary: "print the Go source that build compiles, or the typed IR",
		examples: []example{
			{"Read the Go beside the script.", "cm2go emit hello.cmake"},
			{"See what the compiler has worked out.", "cm2go emit --ir hello.cmake"},
		},
		flags: append([]flag{switchFlag("--ir", "print the IR instead of Go", &ir)}, compileFlags(&request)...),
		run: func(scripts []string) error {
			request.Scripts = scripts
			unit, err := compile.Load(request)
			if err != nil {
				return err
			}
			warnOfMissed(unit)
			if ir {
				return unit.PrintIR(os.Stdout)
			}
			source, err := unit.Main()
			if err != nil {
				return err
			}
			return writeOut(string(source))
		},
	}
}
