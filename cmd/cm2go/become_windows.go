package main

import (
	"errors"
	"os"
	"os/exec"
	"os/signal"
)

// become runs a program in this process's stead. Windows has no exec.
func become(program string, args []string) error {
	// The program gets Ctrl-C too, and decides what comes of it.
	signal.Notify(make(chan os.Signal, 1), os.Interrupt)
	cmd := exec.Command(program, args...)
	cmd.Stdin, cmd.Stdout, cmd.Stderr = os.Stdin, os.Stdout, os.Stderr
	err := cmd.Run()
	if exit, ok := errors.AsType[*exec.ExitError](err); ok {
		return exitStatus(exit.ExitCode())
	}
	return err
}
