package main

import (
	"os"

	"golang.org/x/term"

	"github.com/cm2go/cm2go/internal/check"
	"github.com/cm2go/cm2go/internal/sources"
)

func checkCommand() *command {
	var request sources.Request
	var asJSON, explain bool
	return &command{
		name: "check", operands: "SCRIPT...", min: 1, max: unlimited,
		summary: "find mistakes in scripts without running them",
		details: `An error must fail if a run reaches it, and makes the exit status 1. A warning is a
well-known trap. The comment "# cm2go:ignore ID" silences a finding.`,
		examples: []example{
			{"Check a script and what it includes.", "cm2go check hello.cmake"},
			{"Give the findings to an editor or a bot.", "cm2go check --json cmake/*.cmake"},
			{"See what keeps a script from being faster, or from --no-eval.", "cm2go check --explain hello.cmake"},
		},
		flags: append([]flag{
			switchFlag("--json", "print the findings as JSON", &asJSON),
			switchFlag("--explain", "also list what stays dynamic in a compiled program, and why", &explain),
		}, commonFlags(&request)...),
		run: func(scripts []string) error {
			request.Scripts = scripts
			set, err := sources.Survey(request)
			if err != nil {
				return err
			}
			findings := check.Run(set)
			if explain {
				notes, err := check.Explain(set)
				if err != nil {
					return err
				}
				findings = append(findings, notes...)
			}
			if asJSON {
				err = check.WriteJSON(os.Stdout, findings)
			} else {
				err = check.WriteText(os.Stdout, findings, wantsColour(os.Stdout))
			}
			if err == nil && len(check.Errors(findings)) > 0 {
				return exitStatus(1)
			}
			return err
		},
	}
}

func wantsColour(out *os.File) bool {
	return term.IsTerminal(int(out.Fd())) && os.Getenv("NO_COLOR") == "" && os.Getenv("TERM") != "dumb"
}
