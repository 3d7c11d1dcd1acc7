package core

import (
	"errors"
	"fmt"
	"strconv"

	"github.com/cm2go/cm2go/internal/dialect"
	"github.com/cm2go/cm2go/internal/policy"
	"github.com/cm2go/cm2go/internal/runtime/host"
	"github.com/cm2go/cm2go/internal/runtime/value"
)

type listFiles struct {
	root           string           // CMAKE_ROOT
	byPath         map[string]*File // the program's files, at their places
	isolated       bool             // the file of a -C option is running
	latestRestored struct{ file, dir Value }
	// latestEval spares a loop from making the same name for an EVAL again.
	latestEval struct {
		caller *listFile
		line   int
		path   string
		dir    Value
	}
}

// virtualRoot is the CMAKE_ROOT of a program that carries its own modules.
func virtualRoot(version dialect.Version) string { return "/cm2go/share/cmake-" + version.String() }

// PlaceOf returns the absolute path at which one of a program's files stands.
func PlaceOf(file *File, h *host.Host, sourceDir string) string {
	if file.Module {
		return h.Platform.Collapse(virtualRoot(h.Version)+"/"+file.Path, h.Dir)
	}
	return h.Platform.Collapse(sourceDir+"/"+file.Path, h.Dir)
}

func (s *State) initListFiles(sourceDir, root string) {
	files := s.program.Files
	if s.root = root; root == "" {
		s.root = s.Host.Platform.Collapse(virtualRoot(s.Host.Version), s.Host.Dir)
		if s.evaluates() {
			files = append(files[:len(files):len(files)], s.evaluator.Modules()...)
		}
	}
	s.byPath = make(map[string]*File, len(files))
	var embedded []host.EmbeddedFile
	for i := range files {
		file, path := &files[i], PlaceOf(&files[i], s.Host, sourceDir)
		if s.byPath[path] != nil {
			continue
		}
		if s.byPath[path] = file; !file.Hidden {
			embedded = append(embedded, host.EmbeddedFile{Path: path, Content: file.Content, Executable: file.Executable})
		}
	}
	s.Host.Embed(embedded)
}

// SourceDir is the directory against which commands resolve a relative path. In
// a script it is the working directory.
func (s *State) SourceDir() string { return s.Host.Dir }

// CheckWritable enforces the two variables that protect a source tree. In a
// script the source and binary trees are one, so together they forbid writing.
func (s *State) CheckWritable() error {
	if s.Lookup("CMAKE_DISABLE_SOURCE_CHANGES").IsOn() && s.Lookup("CMAKE_DISABLE_IN_SOURCE_BUILD").IsOn() {
		return errors.New("writing is forbidden by CMAKE_DISABLE_SOURCE_CHANGES and CMAKE_DISABLE_IN_SOURCE_BUILD")
	}
	return nil
}

// IsEntry reports whether one of the program's entry scripts stands at a path.
func (s *State) IsEntry(path string) bool { return s.byPath[path] != nil && s.byPath[path].Entry }

// RunScript runs a file as cmake -P does, from source if that has been read
// already. It reports false if the file could not be read or parsed.
func (s *State) RunScript(path string, source *string) bool {
	var code *Code
	var err error
	if source != nil {
		code, err = s.compile(path, *source, false)
	} else {
		code, err = s.load(path)
	}
	if err != nil {
		if err != ErrSyntax {
			s.PlainError(fmt.Sprintf("Cannot run %s: %v", path, err))
		}
		return false
	}
	s.warnUnseparated(code.Unseparated, path)
	s.runBody(code, fileFrame, path, value.Text(s.Host.Platform.Dir(path)), nil, false)
	return true
}

// Isolated runs a script of which only the cache entries and commands remain.
func (s *State) Isolated(run func()) {
	scope := s.PushScope()
	s.PushPolicy()
	s.isolated = true
	run()
	s.isolated = false
	s.PopPolicy()
	s.PopScope(scope)
}

// RunListFile runs a file as include() does.
func (s *State) RunListFile(path string, policyScope bool) error {
	path = s.Host.Platform.Collapse(path, s.Host.Dir)
	code, err := s.load(path)
	if err != nil {
		return fmt.Errorf("cannot run %s: %w", path, err)
	}
	s.warnUnseparated(code.Unseparated, path)
	outerParent := s.Normal(s.known.parentListFile)
	if current := s.Get(s.known.listFile); current.IsSet() {
		s.Set(s.known.parentListFile, current)
	}
	// Before CMP0011 an included file's policy settings reach the file that includes it.
	status, scope := s.policy[policy.IncludePolicyScope], s.policy
	if !policyScope || status == policy.Old {
		scope = nil
	}
	s.runBody(code, fileFrame, path, value.Text(s.Host.Platform.Dir(path)), scope, status == policy.Unset)
	if s.Has(dialect.RestoredParentListFile) {
		s.SetOrUnset(s.known.parentListFile, outerParent)
	}
	return nil
}

// EvalCompiled is cmake_language(EVAL) of code that was compiled from the given arguments.
func (s *State) EvalCompiled(code *Code, args []Value) {
	if s.leaving != none || s.overridden && s.resolve(s.CommandID("cmake_language")).builtin == nil {
		s.CallBuiltin("cmake_language", nil, args)
		return
	}
	s.runEval(code)
}

func (s *State) runEval(code *Code) {
	path := s.evalPath()
	s.warnUnseparated(code.Unseparated, path)
	if !s.Has(dialect.RestoredParentListFile) {
		s.runBody(code, evalFrame, path, s.latestEval.dir, nil, false)
		return
	}
	dir, outerParent := s.latestEval.dir, s.Normal(s.known.parentListFile)
	s.Set(s.known.parentListFile, s.Get(s.known.listFile))
	s.runBody(code, evalFrame, path, dir, nil, false)
	s.SetOrUnset(s.known.parentListFile, outerParent)
}

func (s *State) evalPath() string {
	if latest, caller := &s.latestEval, s.top.file; latest.caller != caller || latest.line != s.line {
		latest.caller, latest.line, latest.path = caller, s.line, caller.path+":"+strconv.Itoa(s.line)+":EVAL"
		latest.dir = value.Text(s.Host.Platform.Dir(latest.path))
	}
	return s.latestEval.path
}

// runBody runs a listfile or an EVAL, in a policy scope of its own unless scope is nil.
func (s *State) runBody(code *Code, kind frameKind, path string, dir Value, scope *policy.Set, weak bool) {
	file := &listFile{path: path, commands: code.Commands, source: code.Source}
	outerParent, outerFile := s.Get(s.known.parentListFile), s.Get(s.known.listFile)
	outerPolicies, outerLoops := s.enterPolicies(scope, weak), len(s.loops)
	s.pushFrame(kind, file, file.firstCommand(0))
	s.Set(s.known.listFile, value.Text(path))
	s.Set(s.known.listDir, dir)

	code.Body(s)

	s.finishBody(outerLoops)
	if s.Depth() > 1 { // the entry script's variables stay, for its functions to be called from Go
		s.restoreListFile(outerParent, outerFile)
	}
	leaked := scope != nil && weak && s.policies[len(s.policies)-1].changed
	s.leavePolicies(outerPolicies, scope != nil)
	if leaked && s.policy[policy.IncludePolicyScope] == policy.Unset {
		s.WarnPolicy(policy.IncludePolicyScope, "The policies that this file sets stay set in the file that includes it.")
	}
	s.popFrame()
}

func (s *State) restoreListFile(parent, file Value) {
	if !s.Has(dialect.RestoredParentListFile) {
		s.Set(s.known.parentListFile, parent)
	}
	s.Set(s.known.listFile, file)
	if latest := &s.latestRestored; latest.file != file {
		latest.file, latest.dir = file, value.Text(s.Host.Platform.Dir(file.String()))
	}
	s.Set(s.known.listDir, s.latestRestored.dir)
}
