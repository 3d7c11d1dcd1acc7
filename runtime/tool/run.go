package tool

import (
	"fmt"
	"math"
	"strings"
	"time"

	"github.com/cm2go/cm2go/internal/runtime/child"
	"github.com/cm2go/cm2go/internal/runtime/host"
	"github.com/cm2go/cm2go/internal/runtime/toolmode"
)

// runCommand runs a command on the tool's own streams and returns its exit code.
// If it has none, runCommand says why and returns noCode.
func runCommand(h *host.Host, dir string, args []string, noCode int) int {
	status, err := child.Run(h, dir, args)
	switch {
	case h.Context.Err() != nil:
		return 1
	case err != nil:
		return fail(h, "CMake Error: %v", err)
	case status.Failure != "":
		fail(h, "%s", status.Failure)
		return noCode
	}
	return status.Code
}

func chdir(h *host.Host, args []string) int {
	if len(args) < 2 {
		return toolmode.WrongUsage
	}
	if !h.Exists(args[0]) {
		return fail(h, "CMake Error: Directory does not exist for chdir command: %s", args[0])
	}
	// CMake quotes the words and splits them again, which breaks up any that holds a quote.
	return runCommand(h, args[0], child.SplitCommand(`"`+strings.Join(args[1:], `" "`)+`"`), 1)
}

func timeCommand(h *host.Host, args []string) int {
	if len(args) == 0 {
		return toolmode.WrongUsage
	}
	start := time.Now()
	// CMake reports success for a command that crashed or never started.
	code := runCommand(h, "", args, 0)
	printText(h, fmt.Sprintf("Elapsed time (seconds): %.6g\n", time.Since(start).Seconds()))
	return code
}

func sleep(h *host.Host, args []string) int {
	if len(args) == 0 {
		return toolmode.WrongUsage
	}
	var total time.Duration
	for _, arg := range args {
		d, unit, ok := child.ParseSeconds(arg)
		if !ok || d < 0 || unit != "" && unit != "s" {
			return fail(h, `Unknown sleep time format "%s".`, arg)
		}
		total += min(d, math.MaxInt64-total)
	}
	select {
	case <-time.After(total):
		return 0
	case <-h.Context.Done():
		return 1
	}
}
