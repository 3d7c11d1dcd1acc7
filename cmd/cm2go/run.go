package main

import (
	"os"
	"slices"

	"github.com/cm2go/cm2go"
	"github.com/cm2go/cm2go/internal/builder"
	"github.com/cm2go/cm2go/internal/compile"
	"github.com/cm2go/cm2go/internal/runtime/launch"
)

func runCommand() *command {
	var request compile.Request
	return &command{
		name: "run", operands: "SCRIPT [OPTION]... [ARG]...", min: 1, max: unlimited, flagsFirst: true,
		summary: "compile a script into the cache, and run it",
		details: `Flags go before the script; all that follows it is given to the program. OPTIONs
are CMake's, such as -D and --trace. While the sources are unchanged, a later run
starts at once and needs no Go.`,
		examples: []example{
			{"As cmake -DNAME=world -P hello.cmake one two.", "cm2go run hello.cmake -DNAME=world one two"},
			{"Show each command as it runs.", "cm2go run hello.cmake --trace-expand"},
		},
		flags: compileFlags(&request),
		run: func(operands []string) error {
			request.Scripts = operands[:1]
			return run(request, operands[1:])
		},
	}
}

func run(request compile.Request, args []string) error {
	request.Debug = request.Debug || slices.ContainsFunc(args, launch.NeedsDebug) || os.Getenv(launch.CPUProfileVariable) != ""
	unit, err := compile.Load(request)
	if err != nil {
		return err
	}
	cache, err := builder.OpenCache()
	if err != nil {
		return err
	}
	key := builder.NewKey()
	key.Add(unit.Inputs()...)
	if err := key.AddSelf(); err != nil {
		return err
	}
	program, built, err := cache.Program(key, unit.Entries[0].Stem())
	if err != nil {
		return err
	}
	if !built {
		b, err := builder.New(cache, cm2go.Source, builder.Options{Debug: request.Debug, Native: true})
		if err != nil {
			return err
		}
		if err := makeExecutable(b, unit, program); err != nil {
			return err
		}
	}
	if err := launch.Prepare(unit.Root); err != nil {
		return err
	}
	return become(program, args)
}

func cleanCommand() *command {
	return &command{
		name:    "clean",
		summary: "empty the build cache",
		details: `The cache holds the programs of "cm2go run" and the runtime's source. It is the
folder that CM2GO_CACHE names, or else cm2go among the user's caches.`,
		examples: []example{{"Free the space; the next run builds again.", "cm2go clean"}},
		run: func([]string) error {
			cache, err := builder.OpenCache()
			if err != nil {
				return err
			}
			return cache.Clean()
		},
	}
}
