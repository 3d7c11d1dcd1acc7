package sources

import (
	"path"
	"slices"
	"strings"

	"github.com/cm2go/cm2go/internal/frontend"
)

// cmakeCommand stands for the value of CMAKE_COMMAND.
const cmakeCommand = "\x01cmake"

// isInert reports whether a command neither sets a variable nor uses a file.
func isInert(name string) bool {
	switch name {
	case "message", "break", "continue", "cmake_minimum_required", "include_guard", "mark_as_advanced", "set_property":
		return true
	}
	return false
}

// invoke follows one call of a command.
func (f *follower) invoke(name string, args []string) {
	if d := f.commands[name]; d != nil {
		f.childScripts(args)
		f.call(d, args)
		return
	}
	if len(args) == 0 {
		return
	}
	// A script that redefines a built-in reaches the original as _name.
	switch name = strings.TrimLeft(name, "_"); name {
	case "set", "unset":
		f.setVariable(args[0], args[1:])
	case "return":
		f.propagate(args)
	case "include":
		f.include(args[0], slices.Contains(args[1:], "OPTIONAL"))
	case "find_package":
		f.findPackage(args[0], args[1:])
	case "configure_file":
		f.template(args[0])
		f.noteWritten(args[1:min(2, len(args))]...)
	case "execute_process":
		f.childScripts(args)
		f.noteWritten(after(args, "OUTPUT_FILE")...)
		f.forget(args)
	case "cmake_language":
		f.language(args[0], args[1:])
	case "file":
		f.fileCommand(args)
	default:
		f.compute(name, args)
	}
}

// after returns the argument that follows a keyword, if there is one.
func after(args []string, keyword string) []string {
	if at := slices.Index(args, keyword); at >= 0 && at+1 < len(args) {
		return args[at+1 : at+2]
	}
	return nil
}

// forget allows for a command that is not understood: it may have set any
// variable that it names.
func (f *follower) forget(args []string) {
	for _, name := range args {
		if values := f.values[name]; values != nil {
			f.assign(name, values.union(choices{unknown}))
		}
	}
}

func (f *follower) setVariable(name string, args []string) {
	cache := slices.Index(args, "CACHE")
	switch last := len(args) - 1; {
	case last >= 0 && args[last] == "PARENT_SCOPE":
		f.export(name, choices{strings.Join(args[:last], ";")})
	case cache >= 0:
		// The cache may hold a value from -D, and a normal variable hides both.
		f.assign(name, choices{strings.Join(args[:cache], ";")}.union(f.values[name].orUnknown()))
	default:
		f.define(name, strings.Join(args, ";"))
	}
}

func (f *follower) language(subcommand string, args []string) {
	switch {
	case subcommand == "CALL" && len(args) > 0 && !isKnown(args[0]):
		f.callsAnything = true
	case subcommand == "CALL" && len(args) > 0:
		f.invoke(strings.ToLower(args[0]), args[1:])
	case subcommand == "EVAL" && len(args) > 0:
		tree, err := frontend.Parse("", strings.Join(args[1:], " "))
		if err != nil {
			return
		}
		outer := f.site
		f.site = site{place: f.place, evaluated: true}
		f.walk(tree.Body)
		f.site = outer
	default:
		f.forget(args)
	}
}

func (f *follower) fileCommand(all []string) {
	if len(all) < 2 {
		return
	}
	switch subcommand, args := all[0], all[1:]; subcommand {
	case "GLOB", "GLOB_RECURSE":
		f.globFiles(args[0], args[1:], subcommand == "GLOB_RECURSE")
	case "READ", "STRINGS":
		if path.Ext(args[0]) == ".in" {
			f.template(args[0])
		}
		if len(args) > 1 {
			f.define(args[1], unknown)
		}
	case "WRITE", "APPEND":
		f.noteWritten(args[0])
	case "RENAME", "COPY_FILE", "DOWNLOAD", "CREATE_LINK":
		f.noteWritten(args[1:min(2, len(args))]...)
	case "CONFIGURE":
		f.noteWritten(after(args, "OUTPUT")...)
	default:
		f.compute("file", all)
	}
}

// globFiles sets a variable to what file(GLOB) finds among the sources.
func (f *follower) globFiles(name string, args []string, recurse bool) {
	var found []string
	var base *location
	for i := 0; i < len(args); i++ {
		switch args[i] {
		case "FOLLOW_SYMLINKS", "CONFIGURE_DEPENDS":
		case "LIST_DIRECTORIES":
			i++
		case "RELATIVE":
			if i++; i < len(args) {
				base = new(f.locate(args[i]))
			}
		default:
			found = append(found, f.globItems(f.locate(args[i]), base, recurse)...)
		}
	}
	slices.Sort(found)
	f.define(name, strings.Join(slices.Compact(found), ";"))
}

func (f *follower) globItems(expression location, base *location, recurse bool) []string {
	if !isKnown(expression.path) || base != nil && !isKnown(base.path) {
		return []string{unknown}
	}
	for _, dir := range f.readings(expression) {
		var items []string
		for _, disk := range f.glob(dir.onDisk(expression.path), recurse) {
			seen := dir.inScript(disk)
			if base == nil {
				items = append(items, expression.anchor.mark(seen))
			} else if rel, ok := relative(base.path, seen); ok {
				items = append(items, rel)
			}
		}
		if len(items) > 0 {
			return items
		}
	}
	return []string{unknown}
}

// childScripts takes in the scripts that a command line gives to
// ${CMAKE_COMMAND} with -P, and queues them to be followed.
func (f *follower) childScripts(args []string) {
	var definitions []string
	inCMake := false
	for i := 0; i < len(args); i++ {
		arg := args[i]
		if arg == cmakeCommand || arg == "COMMAND" {
			inCMake, definitions = arg == cmakeCommand, nil
		}
		if !inCMake || len(arg) < 2 {
			continue
		}
		option, operand := arg[:2], arg[2:]
		if operand == "" && i+1 < len(args) {
			operand = args[i+1]
		}
		switch option {
		case "-E":
			inCMake = false
		case "-D":
			definitions = append(definitions, operand)
		case "-C", "-P":
			for _, script := range f.reach(f.locate(operand), use{what: "script", suffix: ".cmake", listFile: true}) {
				f.children = append(f.children, start{script, definitions})
			}
			inCMake = option != "-P"
		}
	}
}
