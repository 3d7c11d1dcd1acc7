package core

import "github.com/cm2go/cm2go/internal/frontend"

// Observer follows a run command by command, to trace or profile it.
type Observer interface {
	// Command is called before the arguments of a command are expanded.
	Command(s *State, command *frontend.Command)
}
