package core

import (
	"errors"
	"fmt"

	"github.com/cm2go/cm2go/internal/frontend"
	"github.com/cm2go/cm2go/internal/runtime/value"
)

// ErrSyntax is the error of a listfile whose syntax error has been reported.
var ErrSyntax = errors.New("it has a syntax error")

// load returns the compiled form of a file, if the file still is what was compiled.
func (s *State) load(path string) (*Code, error) {
	file := s.byPath[path]
	if file != nil && file.Code.Body != nil && (file.Entry && s.Depth() == 0 || s.Host.IsEmbedded(path)) {
		return &file.Code, nil
	}
	data, err := s.Host.ReadListFile(path)
	if err != nil {
		return nil, err
	}
	source := value.Bytes(data).String()
	if file != nil && file.Code.Body != nil && !file.Hidden && source == file.Content {
		return &file.Code, nil
	}
	return s.compile(path, source, false)
}

// errNoEvaluator is the error of a program that is asked to run code that it was built without.
var errNoEvaluator = errors.New("running code that the program was not built with is not supported by cm2go " +
	"in this program, which has no evaluator; build it with --embed for that file, and without --no-eval")

func (s *State) evaluates() bool { return s.evaluator != nil && !s.program.Closed }

// compile prepares text that is only known now, unless it is one of the program's own.
func (s *State) compile(path, source string, isOwn bool) (*Code, error) {
	compile := compileSettings
	if s.evaluates() || isOwn && s.evaluator != nil {
		compile = s.evaluator.Compile
	} else if !s.isolated {
		return nil, errNoEvaluator
	}
	code, err := compile(s, path, source)
	if err != nil {
		return nil, s.reportSyntaxError(err, path)
	}
	return code, nil
}

// compileSettings stands in for the evaluator on the usual file of the -C
// option, which only sets variables.
func compileSettings(_ *State, path, source string) (*Code, error) {
	file, err := frontend.Parse(path, source)
	if err != nil {
		return nil, err
	}
	for _, statement := range file.Body {
		if name := statement.Lower; name != "set" && name != "unset" && name != "option" && name != "message" {
			return nil, errNoEvaluator
		}
	}
	return &Code{Commands: file.CommandsByLine(), Unseparated: file.Unseparated, Body: func(s *State) {
		for _, statement := range file.Body {
			s.At(statement.Line)
			var args []Value
			for _, arg := range statement.Args {
				switch arg.Delimiter {
				case frontend.Bracket:
					args = append(args, value.Text(arg.Text))
				case frontend.Quoted:
					args = append(args, s.Expand(arg.Text, arg.Line))
				default:
					args = append(args, s.Expand(arg.Text, arg.Line).Unquoted())
				}
			}
			s.Call(s.CommandID(statement.Lower), args)
		}
	}}, nil
}

// reportSyntaxError prints the error of frontend.Parse as CMake places it.
func (s *State) reportSyntaxError(err error, path string) error {
	syntax, ok := errors.AsType[*frontend.Error](err)
	if !ok {
		return err
	}
	s.warnUnseparated(syntax.Unseparated, path)
	text := fmt.Sprintf("Syntax error in column %d: %s.\n%s", syntax.Column, syntax.Text, frontend.Excerpt(syntax.SourceLine, syntax.Column))
	s.report(Error, text, append([]Place{{path, syntax.Reported, syntax.Command}}, s.callers()...), true)
	if syntax.Command != "" && s.Depth() > 0 && path != s.latestEval.path {
		s.Stop()
	}
	return ErrSyntax
}

func (s *State) callers() []Place {
	if stack := s.backtrace(false); len(stack) > 0 && stack[0].Line != 0 {
		return stack
	}
	return nil
}

func (s *State) warnUnseparated(places []frontend.Pos, path string) {
	for _, pos := range places {
		stack := append([]Place{{File: path, Line: pos.Line}}, s.callers()...)
		text := fmt.Sprintf("Syntax Warning: the argument in column %d touches the one before it.", pos.Column)
		s.issueAt(AuthorWarning, text, stack)
	}
}
