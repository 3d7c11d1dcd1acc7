package tool

import (
	"maps"
	"slices"
	"strings"

	"github.com/cm2go/cm2go/internal/runtime/host"
)

func env(h *host.Host, args []string) int {
	changes := envChanges{}
options:
	for ; len(args) > 0; args = args[1:] {
		arg := args[0]
		name, text, assigns := strings.Cut(arg, "=")
		switch {
		case arg == "--":
			args = args[1:]
			break options
		case name == "--unset" && assigns:
			changes[text] = envChange{unset: true}
		case arg == "--modify":
			if args = args[1:]; len(args) == 0 {
				return fail(h, "cmake -E env: --modify missing a parameter")
			}
			if problem := changes.modify(h, args[0]); problem != "" {
				return fail(h, "CMake Error: Error: %s\n\ncmake -E env: invalid parameter to --modify: %s", problem, args[0])
			}
		case strings.HasPrefix(arg, "-"):
			return fail(h, "cmake -E env: unknown option '%s'", arg)
		case assigns:
			changes[name] = envChange{text: text}
		default:
			break options
		}
	}
	if len(args) == 0 {
		return fail(h, "cmake -E env: no command given")
	}
	changes.apply(h.Env)
	return runCommand(h, "", args, 1)
}

// envChanges holds what is to become of each variable, by name.
type envChanges map[string]envChange

type envChange struct {
	text  string
	unset bool
}

// modify records one NAME=OPERATION:VALUE, or returns CMake's text for what is wrong with it.
func (changes envChanges) modify(h *host.Host, modification string) (problem string) {
	name, rest, ok := strings.Cut(modification, "=")
	if !ok {
		return "Missing `=` after the variable name in: " + modification
	}
	operation, text, ok := strings.Cut(rest, ":")
	if !ok {
		return "Missing `:` after the operation in: " + modification
	}

	// After an unset, CMake appends to the value that the variable had at the start.
	current := h.Env.Get(name)
	if change, ok := changes[name]; ok && !change.unset {
		current = change.text
	}
	separator := ""
	switch {
	case current == "":
	case strings.HasPrefix(operation, "path_list_"):
		separator = h.Platform.ListSeparator()
	case strings.HasPrefix(operation, "cmake_list_"):
		separator = ";"
	}

	switch operation {
	case "reset":
		delete(changes, name)
	case "set":
		changes[name] = envChange{text: text}
	case "unset":
		changes[name] = envChange{unset: true}
	case "string_append", "path_list_append", "cmake_list_append":
		changes[name] = envChange{text: current + separator + text}
	case "string_prepend", "path_list_prepend", "cmake_list_prepend":
		changes[name] = envChange{text: text + separator + current}
	default:
		return "Unrecognized environment manipulation argument: " + operation
	}
	return ""
}

// apply makes the changes. New variables come last, in the order of their names.
func (changes envChanges) apply(env *host.Env) {
	for _, name := range slices.Sorted(maps.Keys(changes)) {
		if change := changes[name]; change.unset {
			env.Unset(name)
		} else {
			env.Set(name, change.text)
		}
	}
}
