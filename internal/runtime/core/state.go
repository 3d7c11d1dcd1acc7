package core

import (
	"context"
	"sync/atomic"

	"github.com/cm2go/cm2go/internal/dialect"
	"github.com/cm2go/cm2go/internal/limits"
	"github.com/cm2go/cm2go/internal/policy"
	"github.com/cm2go/cm2go/internal/runtime/host"
	"github.com/cm2go/cm2go/internal/runtime/value"
)

// State is one run of a program. It belongs to one goroutine at a time.
type State struct {
	slots []slot
	line  int   // of the command that is running in the top frame, or 0 between commands
	depth int32 // of the current variable scope

	// slow is true when leaving, watching or overridden is.
	slow       bool
	leaving    jump
	watching   bool
	overridden bool
	// numericNames is true once a variable's name could be a number, and so a
	// number in a condition could be a variable.
	numericNames bool
	malformed    bool // an argument of the running command is
	unsettled    bool // the guard of the latest condition failed
	cancelled    atomic.Bool

	policy    *policy.Set // the ones in force
	stack     []Value     // the arguments of the commands that are running
	top       *frame
	loops     []loop
	callFiles [16]*listFile // of recent callFrames

	variables
	scopes
	depthGuard
	attempt
	policyStack
	commandTable
	listFiles
	regexCache
	propagated []Var // by the return() that is under way
	opened     Value // the first argument of the latest function(), macro() or foreach()
	exitHooks  []exitHook
	scratch    []byte
	parsed     map[parsedKey]parsedText
	condition  conditionScratch

	Host *host.Host
	// Observer, if set, is told of each command before it runs.
	Observer Observer
	// uninitialized is set by WatchUninitialized.
	uninitialized func(name string)
	Log           Log

	GlobalProperties, DirectoryProperties Properties
	// targets names the only targets that a script can have: those that
	// cmake_pkg_config() and .cps files import.
	targets map[string]bool
	// Unwinding holds from a find_package(UNWIND_INCLUDE) that misses its package to
	// the end of the find_package() around it. Each include() then ends in a return().
	Unwinding bool

	program *Program
	locals  []any
	closers []func()
	failure *Failure
}

// New prepares a run. Files of the program stand relative to sourceDir, and
// standard modules come from the CMake installation at root if that is not "".
func New(program *Program, h *host.Host, sourceDir, root string) *State {
	s := &State{
		Host: h, program: program, top: &frame{file: &listFile{}},
		stack: make([]Value, 0, 64),
	}
	s.top.callee = &frame{caller: s.top, height: 1}
	s.initVariables(program.Variables)
	s.initPolicies()
	s.initCommands()
	s.initListFiles(sourceDir, root)
	s.defineStandardVariables()
	return s
}

// Has reports whether the dialect of the run has a feature.
func (s *State) Has(feature dialect.Feature) bool { return s.Host.Version.Has(feature) }

// AddTarget makes a name known to if(TARGET).
func (s *State) AddTarget(name string) {
	if s.targets == nil {
		s.targets = map[string]bool{}
	}
	s.targets[name] = true
}

// At records the line of the command that is about to run.
func (s *State) At(line int) { s.line = line }

// Plain reports whether specialised statements may take their short cuts.
func (s *State) Plain() bool { return !s.slow }

func (s *State) updateSlow() { s.slow = s.leaving != none || s.watching || s.overridden }

// Local returns the run's one value of type T, in which a family keeps its state.
func Local[T any](s *State) *T {
	for _, local := range s.locals {
		if found, ok := local.(*T); ok {
			return found
		}
	}
	made := new(T)
	s.locals = append(s.locals, made)
	return made
}

// OnClose arranges for release to be called when the run is over.
func (s *State) OnClose(release func()) { s.closers = append(s.closers, release) }

// Close releases what the run holds.
func (s *State) Close() {
	for len(s.closers) > 0 {
		last := len(s.closers) - 1
		release := s.closers[last]
		s.closers = s.closers[:last]
		release()
	}
}

// Reenter runs the program's own command line in this process.
func (s *State) Reenter(child *host.Host, args []string) int { return s.Host.Reenter(child, args) }

// stopped is the panic that unwinds a script.
type stopped struct {
	exit bool // by cmake_language(EXIT), not by an error
	code int
}

// Stop ends the script, after errors that have been reported already.
func (s *State) Stop() {
	s.recordFailure("the script failed", false)
	panic(stopped{})
}

// Exit ends the script with a status.
func (s *State) Exit(code int) { panic(stopped{exit: true, code: code}) }

// CheckCancelled stops the script if its context is done.
func (s *State) CheckCancelled() {
	if s.cancelled.Load() {
		s.stopCancelled()
	}
}

func (s *State) stopCancelled() {
	cause := context.Cause(s.Host.Context)
	if exceeded, ok := cause.(limits.Exceeded); ok {
		panic(exceeded)
	}
	s.recordFailure(cause.Error(), true)
	s.failure.Cause = s.Host.Context.Err()
	panic(stopped{})
}

// Outcome tells how a piece of a script ended.
type Outcome struct {
	Code int
	// Stopped is true if an error or an exit cut it short.
	Stopped bool
	// Failure is set whenever Code is not 0.
	Failure *Failure
}

// Protect runs body, and leaves the State at top level however that ends.
func (s *State) Protect(body func()) (outcome Outcome) {
	s.failure = nil
	s.cancelled.Store(s.Host.Context.Err() != nil)
	if s.Host.Context.Done() != nil {
		noted := make(chan struct{})
		stop := context.AfterFunc(s.Host.Context, func() { s.cancelled.Store(true); close(noted) })
		defer func() {
			if !stop() {
				<-noted // or it could cancel the next body
			}
		}()
	}
	defer func() {
		if cause := recover(); cause != nil {
			outcome = s.outcomeOf(cause)
			s.unwind()
		}
		if s.failure != nil && outcome.Code == 0 {
			outcome.Code = 1
		}
		if outcome.Failure = s.failure; s.failure != nil {
			s.failure.ExitCode = outcome.Code
		}
	}()
	s.CheckCancelled()
	body()
	return outcome
}

func (s *State) outcomeOf(cause any) Outcome {
	switch cause := cause.(type) {
	case stopped:
		if cause.code != 0 {
			s.recordFailure("the script called cmake_language(EXIT)", false)
		}
		return Outcome{Code: cause.code, Stopped: true}
	case unreadableNumber:
		s.report(Error, "math(EXPR): a number does not fit in 64 bits", s.backtrace(true), true)
	case value.TooLarge:
		s.report(Error, cause.Error(), s.backtrace(true), true)
	case limits.Exceeded:
		s.report(Error, cause.Error(), s.backtrace(true), true)
	default:
		s.report(Error, internalError(cause), s.backtrace(true), true)
	}
	return Outcome{Stopped: true}
}

func (s *State) unwind() {
	s.leaving = none
	s.runExitHooks(1)
	s.leaveAllScopes()
	for s.top.caller != nil {
		s.top = s.top.caller
	}
	s.stack, s.loops, s.line = s.stack[:0], s.loops[:0], 0
	s.truncatePolicies(1)
	s.policyBase = 1
	s.updateSlow()
}
