package core

import "github.com/cm2go/cm2go/internal/frontend"

// Observer follows a run command by command, to trace or profile it.
type Observer interface {
	// Command is called before the arguments of a command are expanded.
	Command(s *State, command *frontend.Command)
}

// tracedFiles holds, by source, the command on each line of compiled code.
type tracedFiles map[string]map[int]*frontend.Command

// Step is At for compiled code that can be traced: it tells the Observer.
func (s *State) Step(line int) {
	if s.line = line; s.Observer == nil || s.leaving != none {
		return
	}
	files, source := Local[tracedFiles](s), s.top().file.source
	if *files == nil {
		*files = tracedFiles{}
	}
	if (*files)[source] == nil {
		commands := map[int]*frontend.Command{}
		if file, err := frontend.Parse("", source); err == nil {
			frontend.Walk(file.Body, func(statement *frontend.Statement) bool {
				commands[statement.Line] = &statement.Command
				return true
			})
		}
		(*files)[source] = commands
	}
	if command := (*files)[source][line]; command != nil {
		s.Observer.Command(s, command)
	}
}
