package core

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/cm2go/cm2go/internal/dialect"
	"github.com/cm2go/cm2go/internal/frontend"
	"github.com/cm2go/cm2go/internal/runtime/host"
	"github.com/cm2go/cm2go/internal/runtime/textops"
)

// CommandID is the number of a command's name. Calls go through it, so that they
// reach whatever the name means when they run.
type CommandID int32

type commandTable struct {
	commands   []commandSlot
	commandIDs map[string]CommandID
	macroNames []string
	families   []*Family
	evaluator  Evaluator
}

type commandSlot struct {
	definition *definition // of a function or macro
	builtin    *builtin
	name       string // in lower case
	resolved   bool   // the families have been searched for the name
}

// builtin is a Command of the run's dialect, gathered from all families.
type builtin struct {
	*Command
	parent *builtin // of a subcommand
	// found is a hash table, at most half full, of the subcommands that have run.
	found []*builtin
}

func coreCommands() []Command {
	return []Command{
		{Name: "set", Run: set, Min: 1, Unsplit: true},
		{Name: "unset", Run: unset, Min: 1, Max: 2},
		{Name: "return", Run: returnCommand},
		{Name: "break", Run: breakCommand},
		{Name: "continue", Run: continueCommand},
		{Name: "include", Run: include, Min: 1, Max: 4},
		{Name: "include_guard", Run: includeGuard, Max: 1},
		{Name: "cmake_language", Run: cmakeLanguage, Min: 1, Unsplit: true, Subcommands: languageOperations},
		{Name: "variable_watch", Run: variableWatch, Min: 1},
	}
}

// blockCommands are matched by the parser, and so are never called.
var blockCommands = [...]string{
	"block", "else", "elseif", "endblock", "endforeach", "endfunction", "endif",
	"endmacro", "endwhile", "foreach", "function", "if", "macro", "while",
}

// IsFlowControl reports whether a command, named in lower case, cannot be redefined.
func IsFlowControl(name string) bool {
	return frontend.OpensBlock(name) || frontend.ContinuesBlock(name) || name == "break" || name == "continue" || name == "return"
}

// isSpecialised reports whether compiled code may bypass the command table for
// a built-in, and so must stop doing that when it is redefined.
func isSpecialised(name string) bool {
	return name == "set" || name == "math" || name == "list" || name == "string" || name == "cmake_language"
}

func withCore(families []*Family) []*Family {
	own := &Family{Commands: coreCommands()}
	for _, name := range blockCommands {
		own.Commands = append(own.Commands, Command{Name: name, Run: func(*State, []Value) error {
			return errors.New("a block can only be written out, not called")
		}})
	}
	return append([]*Family{own}, families...)
}

func (s *State) initCommands() {
	s.families = withCore(s.program.Families)
	s.commandIDs = make(map[string]CommandID, len(s.program.Commands))
	for _, name := range s.program.Commands {
		s.CommandID(name)
	}
	for _, family := range s.families {
		if family.Evaluator != nil {
			s.evaluator = family.Evaluator
		}
	}
}

// gather merges what the families say of one command. An earlier family wins.
func gather(families []*Family, name string, version dialect.Version) (merged Command, found bool) {
	for _, family := range families {
		for i := range family.Commands {
			command := &family.Commands[i]
			if command.Name != name || command.Since > version {
				continue
			}
			if !found {
				merged, merged.Subcommands, found = *command, nil, true
			}
			merged.Subcommands = append(merged.Subcommands, available(command.Subcommands, version)...)
		}
	}
	return merged, found
}

func available(commands []Command, version dialect.Version) []Command {
	if !slices.ContainsFunc(commands, func(c Command) bool { return c.Since > version || len(c.Subcommands) > 0 }) {
		return commands
	}
	kept := make([]Command, 0, len(commands))
	for _, command := range commands {
		if command.Since <= version {
			command.Subcommands = available(command.Subcommands, version)
			kept = append(kept, command)
		}
	}
	return kept
}

// Catalog lists the built-in commands of a dialect, sorted by name.
func Catalog(families []*Family, version dialect.Version) []Command {
	return catalog(withCore(families), version)
}

func catalog(families []*Family, version dialect.Version) []Command {
	var names []string
	for _, family := range families {
		for _, command := range family.Commands {
			names = append(names, command.Name)
		}
	}
	slices.Sort(names)
	var commands []Command
	for _, name := range slices.Compact(names) {
		if command, ok := gather(families, name, version); ok {
			commands = append(commands, command)
		}
	}
	return commands
}

// CommandID returns the number of a command's name, in any case.
func (s *State) CommandID(name string) CommandID {
	name = textops.Lower(name)
	id, ok := s.commandIDs[name]
	if !ok {
		id, name = CommandID(len(s.commands)), strings.Clone(name)
		s.commands, s.commandIDs[name] = append(s.commands, commandSlot{name: name}), id
	}
	return id
}

func (s *State) resolve(id CommandID) *commandSlot {
	slot := &s.commands[id]
	if !slot.resolved {
		slot.resolved = true
		if command, ok := gather(s.families, slot.name, s.Host.Version); ok {
			slot.builtin = &builtin{Command: &command}
		}
	}
	return slot
}

// IsCommand reports whether a name, in any case, is that of a command.
func (s *State) IsCommand(name string) bool {
	slot := s.resolve(s.CommandID(name))
	return slot.definition != nil || slot.builtin != nil
}

// CommandNames lists the commands in lower case, sorted.
func (s *State) CommandNames() []string {
	var names []string
	for _, command := range catalog(s.families, s.Host.Version) {
		names = append(names, command.Name)
	}
	for _, slot := range s.commands {
		if slot.definition != nil || slot.builtin != nil {
			names = append(names, slot.name)
		}
	}
	slices.Sort(names)
	return slices.Compact(names)
}

// MacroNames lists the macros in the order of their definitions.
func (s *State) MacroNames() []string { return s.macroNames }

// Tools lists the commands of "cmake -E" that the program has.
func (s *State) Tools() []host.Tool { return Tools(s.families) }

// Tools lists the commands of "cmake -E" that the families have.
func Tools(families []*Family) []host.Tool {
	var tools []host.Tool
	for _, family := range families {
		tools = append(tools, family.Tools...)
	}
	return tools
}

// define gives a name to a function or macro. What the name meant before stays
// reachable with an underscore in front.
func (s *State) define(d *definition) {
	id := s.CommandID(d.name)
	old := *s.resolve(id)
	if IsFlowControl(old.name) {
		s.Fail(fmt.Sprintf("The flow-control command %s cannot be redefined.", old.name))
	}
	if old.definition != nil || old.builtin != nil {
		kept := s.resolve(s.CommandID("_" + old.name))
		kept.definition, kept.builtin = old.definition, old.builtin
	}
	s.commands[id].definition, s.commands[id].builtin = d, nil
	if isSpecialised(old.name) {
		s.overridden, s.slow = true, true
	}
}
