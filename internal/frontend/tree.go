// Package frontend turns the bytes of a listfile into a syntax tree.
//
// Parse accepts what CMake accepts and rejects the rest at the line that CMake
// names. In a tree, blocks are matched and no two commands start on one line,
// so a file and a line identify a command. Arguments keep their text as it was
// written, because macros paste into that text; [Argument.Parts] takes it
// apart into literals and references.
package frontend

import (
	"cmp"
	"strings"
)

// Pos is a place in a listfile. Both numbers start at 1; columns count bytes.
type Pos struct {
	Line, Column int
}

// File is a parsed listfile.
type File struct {
	Name     string
	Source   string // without a byte-order mark, and with CRLF turned into LF
	Body     []*Statement
	Comments []Comment
	// Unseparated lists arguments that touch the one before, which CMake warns
	// of each time that it reads the file.
	Unseparated []Pos
}

// Comment is a line comment or a bracket comment, without its markers.
type Comment struct {
	Pos
	EndLine int
	Text    string
}

// Command is one invocation: a name and its arguments.
type Command struct {
	Pos
	EndLine int
	// Offset and EndOffset bound the command in File.Source.
	Offset, EndOffset int
	Name              string // as written
	Lower             string // in lower case, by which commands are looked up
	Args              []Argument
}

// Statement is a command, with its body if it opens a block.
type Statement struct {
	Command
	Body []*Statement
	// Clauses are the elseif() and else() of an if(), each with its own Body.
	Clauses []*Statement
	// End is the command that closes the block, or nil for a simple command.
	End *Command
}

// Delimiter is the way that an argument is written.
type Delimiter uint8

// The three kinds of argument. A nested parenthesis is an Unquoted argument.
const (
	Unquoted Delimiter = iota
	Quoted
	Bracket
)

// Argument is the text between an argument's delimiters, with escapes and
// references still in it.
type Argument struct {
	Pos
	Delimiter Delimiter
	Text      string
}

// Walk calls visit for each statement and clause of body, in source order. It
// skips what lies inside a statement for which visit returns false.
func Walk(body []*Statement, visit func(*Statement) bool) {
	for _, statement := range body {
		if visit(statement) {
			Walk(statement.Body, visit)
			Walk(statement.Clauses, visit)
		}
	}
}

// Line returns the text of a line, without its line ending.
func (f *File) Line(number int) string { return sourceLine(f.Source, number) }

const minimumRequired = "cmake_minimum_required"

// MinimumVersion returns the least CMake version that the file's first
// cmake_minimum_required outside any block asks for, or "".
func (f *File) MinimumVersion() (least string) {
	for _, statement := range f.Body {
		if statement.Lower != minimumRequired {
			continue
		}
		for i := 1; i < len(statement.Args); i++ {
			if text, ok := statement.Args[i].Literal(); ok && statement.Args[i-1].Text == "VERSION" {
				least, _, _ = strings.Cut(text, "...")
			}
		}
		break
	}
	return least
}

// MinimumVersion is File.MinimumVersion of a listfile's text, which it reads no
// further than it must.
func MinimumVersion(source string) string {
	p := parser{lexer: lexer{source: strings.TrimPrefix(source, "\ufeff"), line: 1}, file: new(File), until: minimumRequired}
	p.file.Body, _ = p.commands()
	return p.file.MinimumVersion()
}

// sameArguments reports whether two commands spell their arguments alike, as
// an endif() that repeats its condition must.
func sameArguments(a, b []Argument) bool {
	if len(a) != len(b) {
		return false
	}
	for i := range a {
		if a[i].Text != b[i].Text || a[i].Delimiter != b[i].Delimiter {
			return false
		}
	}
	return true
}

func sourceLine(source string, number int) string {
	for line := range strings.Lines(source) {
		if number--; number == 0 {
			return strings.TrimSuffix(line, "\n")
		}
	}
	return ""
}

// CommandsByLine returns the name of the command that starts on each line.
func (f *File) CommandsByLine() []string {
	if len(f.Body) == 0 {
		return nil
	}
	last := f.Body[len(f.Body)-1]
	names := make([]string, cmp.Or(last.End, &last.Command).Line+1)
	Walk(f.Body, func(statement *Statement) bool {
		if names[statement.Line] = statement.Name; statement.End != nil {
			names[statement.End.Line] = statement.End.Name
		}
		return true
	})
	return names
}

// EndMismatches reports whether CMake warns of the arguments of an endif(),
// endwhile() or endblock(). The other ends are only compared once expanded.
func (s *Statement) EndMismatches() bool {
	return len(s.End.Args) > 0 && (s.Lower == "block" || !sameArguments(s.Args, s.End.Args))
}

// LiteralParameters returns the parameters of a function() or macro(), if each is
// written as a plain name. That the first argument is just the name is left to check.
func (s *Statement) LiteralParameters() ([]string, bool) {
	var names []string
	for _, arg := range s.Args[min(1, len(s.Args)):] {
		if !arg.IsPlain() || arg.Text == "" || strings.ContainsAny(arg.Text, ";[]") {
			return nil, false
		}
		names = append(names, arg.Text)
	}
	return names, true
}

// BodyText returns the source between the start and the end of a block, with as
// many line endings in front as the command that starts it spans.
func (f *File) BodyText(block *Statement) string {
	return strings.Repeat("\n", block.EndLine-block.Line) + f.Source[block.EndOffset:block.End.Offset]
}
