package main

import (
	"fmt"
	"io"
	"os"
	"runtime"
	"runtime/debug"
	"strings"
	"text/tabwriter"

	"github.com/cm2go/cm2go/internal/dialect"
)

func helpCommand() *command {
	return &command{
		name: "help", operands: "[COMMAND]", max: 1,
		summary:  "show how to use cm2go, or one command",
		examples: []example{{"See the flags of build.", "cm2go help build"}},
		run: func(operands []string) error {
			if len(operands) == 0 {
				return writeOut(overview())
			}
			c := findCommand(operands[0])
			if c == nil {
				return &usageError{text: fmt.Sprintf("there is no command %q%s", operands[0], didYouMean(operands[0], commandNames()))}
			}
			return writeOut(c.help())
		},
	}
}

func versionCommand() *command {
	return &command{
		name:     "version",
		summary:  "show the version of cm2go, and the CMake releases that it matches",
		examples: []example{{"Say which cm2go a report is about.", "cm2go version"}},
		run: func([]string) error {
			version := "(devel)"
			if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" {
				version = info.Main.Version
			}
			var releases []string
			for _, v := range dialect.Supported() {
				releases = append(releases, v.Full())
			}
			return writeOut(fmt.Sprintf("cm2go version %s %s %s/%s\nmatches CMake %s\n",
				version, runtime.Version(), runtime.GOOS, runtime.GOARCH, strings.Join(releases, " and ")))
		},
	}
}

func overview() string {
	var b strings.Builder
	b.WriteString(`cm2go compiles CMake scripts (those of cmake -P) to native executables.

Usage:
  cm2go COMMAND [FLAG]... [ARG]...
  cm2go [OPTION]... -P SCRIPT [ARG]...   run a script at once, as cmake does; needs no Go
  cm2go -E TOOL [ARG]...                 CMake's command-line tools; -E alone lists them

Commands:
`)
	table := newTable(&b)
	for _, c := range commands() {
		fmt.Fprintf(table, "  %s\t%s\n", c.name, c.summary)
	}
	table.Flush()
	b.WriteString(`
OPTIONs are CMake's (-D, -U, -C, -W..., --log-level, --log-context, --trace...,
--warn-uninitialized), and --cmake-version and --cmake-root.
`)
	writeExamples(&b, []example{
		{"Compile a script, then run the program.", "cm2go build hello.cmake && ./hello -DNAME=world"},
		{"Stand in for cmake -P.", "cm2go -DNAME=world -P hello.cmake"},
		{"Stand in for cmake -E.", "cm2go -E sha256sum hello.cmake"},
	})
	b.WriteString("\nRun \"cm2go help COMMAND\" for a command's flags and examples.\n")
	return b.String()
}

func (c *command) synopsis() string {
	text := "cm2go " + c.name
	if len(c.flags) > 0 {
		text += " [FLAG]..."
	}
	return strings.TrimSpace(text + " " + c.operands)
}

func (c *command) help() string {
	var b strings.Builder
	fmt.Fprintf(&b, "Usage: %s\n\n%s%s.\n", c.synopsis(), strings.ToUpper(c.summary[:1]), c.summary[1:])
	if c.details != "" {
		fmt.Fprintf(&b, "\n%s\n", c.details)
	}
	if len(c.flags) > 0 {
		b.WriteString("\nFlags:\n")
		table := newTable(&b)
		for _, f := range c.flags {
			fmt.Fprintf(table, "  %s\t%s\n", f.spelling(), f.help)
		}
		table.Flush()
	}
	writeExamples(&b, c.examples)
	return b.String()
}

func (f flag) spelling() string { return strings.TrimSpace(f.name + " " + f.value) }

func newTable(b *strings.Builder) *tabwriter.Writer { return tabwriter.NewWriter(b, 0, 0, 3, ' ', 0) }

func writeExamples(b *strings.Builder, examples []example) {
	b.WriteString("\nExamples:\n")
	for _, e := range examples {
		fmt.Fprintf(b, "  # %s\n  %s\n", e.comment, e.line)
	}
}

// writeOut prints the result of a command, for which a failed write is a failure.
func writeOut(text string) error {
	_, err := io.WriteString(os.Stdout, text)
	return err
}
