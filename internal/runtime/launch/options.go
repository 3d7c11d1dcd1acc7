package launch

import (
	"fmt"
	"slices"
	"strings"
)

// option is one of CMake's options for a script.
type option struct {
	name  string
	value string
}

type optionKind uint8

const (
	flagOption   optionKind = iota
	joinedOption            // -Dvalue or -D value
	longOption              // --name=value or --name value
)

var knownOptions = [...]struct {
	name string
	kind optionKind
}{
	{"-D", joinedOption}, {"-U", joinedOption}, {"-C", joinedOption}, {"-W", joinedOption},
	{"--log-level", longOption}, {"--loglevel", longOption}, {"--log-context", flagOption},
	{"--trace", flagOption}, {"--trace-expand", flagOption}, {"--trace-format", longOption},
	{"--trace-source", longOption}, {"--trace-redirect", longOption}, {"--warn-uninitialized", flagOption},
	{"--check-system-vars", flagOption}, {"--profiling-format", longOption}, {"--profiling-output", longOption},
	{"--debug-find", flagOption}, {"--debug-find-pkg", longOption}, {"--debug-find-var", longOption},
	{"--debug-output", flagOption}, {"--no-warn-unused-cli", flagOption},
	{"--cmake-version", longOption}, {"--cmake-root", longOption},
}

// readOption reads the option that args start with, and returns how many words
// it takes: 0 if there is none, and more than there are if it lacks its value.
func readOption(args []string) (option, int) {
	for _, known := range knownOptions {
		switch rest, matches := strings.CutPrefix(args[0], known.name); {
		case !matches:
		case rest == "" && known.kind == flagOption:
			return option{name: known.name}, 1
		case rest == "" && len(args) > 1:
			return option{known.name, args[1]}, 2
		case rest == "":
			return option{name: known.name}, 2
		case known.kind == joinedOption, known.kind == longOption && rest[0] == '=':
			return option{known.name, strings.TrimPrefix(rest, "=")}, 1
		}
	}
	return option{}, 0
}

// leadingOptions counts the words before the first that belongs to no option.
func leadingOptions(args []string) int {
	count := 0
	for count < len(args) {
		_, words := readOption(args[count:])
		if words == 0 || count+words > len(args) {
			break
		}
		count += words
	}
	return count
}

// commandLine is CMake's command line for a script.
type commandLine struct {
	// options are in their order, with "-P" for the script. Those after the
	// script count too, up to a "--".
	options []option
	// words is what the script sees, which leaves out cm2go's own options.
	words []string
}

func parseCommandLine(args []string) (commandLine, error) {
	var line commandLine
	hasScript := false
	for len(args) > 0 && (args[0] != "--" || !hasScript) {
		o, words := readOption(args)
		if script, ok := strings.CutPrefix(args[0], "-P"); ok && !hasScript {
			o, words, hasScript = option{"-P", script}, 1, true
			if script == "" && len(args) > 1 {
				o.value, words = args[1], 2
			}
			if o.value == "" {
				return line, fmt.Errorf("-P needs a script")
			}
		}
		if words > len(args) && !hasScript {
			return line, fmt.Errorf("%s needs a value", o.name)
		}
		isOwn := strings.HasPrefix(o.name, "--cmake-")
		if words > 0 && words <= len(args) && !(hasScript && isOwn) {
			line.options = append(line.options, o)
		}
		words = min(max(words, 1), len(args))
		if hasScript || !isOwn {
			line.words = append(line.words, args[:words]...)
		}
		args = args[words:]
	}
	line.words = append(line.words, args...)
	return line, nil
}

// last returns the value of the last option with one of the names.
func (line commandLine) last(names ...string) (string, bool) {
	for _, o := range slices.Backward(line.options) {
		if slices.Contains(names, o.name) {
			return o.value, true
		}
	}
	return "", false
}
