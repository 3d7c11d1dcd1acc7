package core

import (
	"fmt"
	"strings"

	"github.com/cm2go/cm2go/internal/frontend"
	"github.com/cm2go/cm2go/internal/policy"
	"github.com/cm2go/cm2go/internal/runtime/value"
)

// Arguments are taken apart before they run. What is expanded here is the text
// of templates, and the arguments that are malformed or that mean different
// things under the two rules of CMP0053.

// TemplateOptions are those of configure_file.
type TemplateOptions struct {
	AtOnly, EscapeQuotes bool
}

// expansion is how one text is to be expanded.
type expansion struct {
	frontend.Syntax
	escapeQuotes bool
	line         int  // of an argument
	noLine       bool // CMAKE_CURRENT_LIST_LINE is a variable like any other
	// onUnset, if set, is told of each reference that finds nothing.
	onUnset func(name string)
}

type parsedKey struct {
	text   string
	syntax frontend.Syntax
}

type parsedText struct {
	parts []frontend.Part
	err   error
}

// Only so many texts of at most this length stay parsed.
const (
	cachedTexts      = 1024
	cachedTextLength = 4096
)

// Expand returns the value of the text of an argument that starts on a line.
func (s *State) Expand(text string, line int) Value {
	x := s.ExpandAndGoOn(text, line)
	s.StopIfMalformed()
	return x
}

// ExpandAndGoOn is Expand for an argument that others follow: CMake reports
// each one that is malformed before it stops.
func (s *State) ExpandAndGoOn(text string, line int) Value {
	if s.leaving != none {
		return value.Text("")
	}
	result, err := s.expand(text, expansion{line: line})
	if err != nil {
		s.report(Error, err.Error(), s.backtrace(false), !s.malformed)
		s.malformed = true
	}
	return value.Text(result)
}

// StopIfMalformed stops the script if ExpandAndGoOn has reported an error.
func (s *State) StopIfMalformed() {
	if s.malformed {
		s.malformed = false
		s.Stop()
	}
}

// ExpandTemplate replaces the variable references in a line of a template.
func (s *State) ExpandTemplate(text string, o TemplateOptions) (string, error) {
	syntax := frontend.Syntax{Template: true, AtOnly: o.AtOnly}
	return s.expand(text, expansion{Syntax: syntax, escapeQuotes: o.EscapeQuotes, line: s.line, onUnset: s.uninitialized})
}

func syntaxError(text string, cause error) error {
	return fmt.Errorf("Syntax error: %w, in\n  %.200s", cause, text) //lint:ignore ST1005 it starts a diagnostic
}

func (s *State) expand(text string, e expansion) (string, error) {
	if !strings.ContainsAny(text, `$@\`) {
		return text, nil
	}
	status := s.policy[policy.SimpleExpansion]
	if status == policy.New {
		return s.expandSimply(text, e)
	}
	var simple string
	var simpleErr error
	if status == policy.Unset {
		trial := e
		trial.onUnset = nil
		s.Quietly(func() { simple, simpleErr = s.expandSimply(text, trial) })
	}
	old := oldExpander{s: s, expansion: e, text: text}
	result, malformed, err := old.whole()
	switch {
	case err != nil && (!malformed || s.policy[policy.BadReferenceIsError] == policy.New):
		return "", syntaxError(text, err)
	case err != nil && s.policy[policy.BadReferenceIsError] == policy.Unset:
		s.AuthorWarn(syntaxError(text, err).Error() + "\n" + PolicyWarning(policy.BadReferenceIsError, "The text is used as it stands."))
	case err != nil:
		s.AuthorWarn(syntaxError(text, err).Error())
	case status == policy.Unset && simpleErr != nil:
		s.WarnPolicy(policy.SimpleExpansion, fmt.Sprintf("%.200q gives %.200q, and would be an error under the new rules.", text, result))
	case status == policy.Unset && simple != result:
		s.WarnPolicy(policy.SimpleExpansion, fmt.Sprintf("%.200q gives %.200q, and would give %.200q under the new rules.", text, result, simple))
	}
	if err != nil {
		return text, nil
	}
	return result, nil
}

func (s *State) expandSimply(text string, e expansion) (string, error) {
	key := parsedKey{text, e.Syntax}
	parsed, ok := s.parsed[key]
	if !ok {
		if len(text) <= cachedTextLength {
			key.text = strings.Clone(text)
		}
		parsed.parts, parsed.err = frontend.ParseParts(key.text, e.Syntax)
		if s.parsed == nil || len(s.parsed) == cachedTexts {
			s.parsed = map[parsedKey]parsedText{}
		}
		if len(text) <= cachedTextLength {
			s.parsed[key] = parsed
		}
	}
	if parsed.err != nil {
		return "", syntaxError(text, parsed.err)
	}
	return value.Bytes(s.appendParts(make([]byte, 0, len(text)+32), parsed.parts, e)).String(), nil
}

func (s *State) appendParts(out []byte, parts []frontend.Part, e expansion) []byte {
	for i := range parts {
		part := &parts[i]
		if part.Kind == frontend.Literal {
			out = append(out, part.Text...)
			continue
		}
		name, isConstant := part.ConstantName()
		if !isConstant {
			name = string(s.appendParts(nil, part.Name, e))
		}
		x := s.referenced(part.Kind, name, e, part.Lines)
		// CMake counts the line as unset too.
		if e.onUnset != nil && (!x.IsSet() || name == frontend.LineVariable) {
			e.onUnset(name)
		}
		out = e.appendValue(out, x)
	}
	return out
}

func (s *State) referenced(kind frontend.PartKind, name string, e expansion, lines int) Value {
	switch {
	case kind == frontend.Environment:
		return s.Env(name)
	case kind == frontend.Cache:
		return s.CacheValue(name)
	case name == frontend.LineVariable && !e.noLine:
		return value.Int(int64(e.line + lines))
	}
	return s.Lookup(name)
}

// Env is the value of $ENV{name}.
func (s *State) Env(name string) Value {
	if text, ok := s.Host.Env.Lookup(name); ok {
		return value.Text(text)
	}
	return Value{}
}

func (e expansion) appendValue(out []byte, x Value) []byte {
	if e.escapeQuotes {
		x = value.Text(strings.ReplaceAll(x.String(), `"`, `\"`))
	}
	return value.AppendAll(out, []Value{x})
}

// ExpandsSimply reports whether policy CMP0053 is NEW.
func (s *State) ExpandsSimply() bool { return s.policy[policy.SimpleExpansion] == policy.New }
