package frontend

import (
	"fmt"
	"strings"

	"github.com/cm2go/cm2go/internal/limits"
)

// Parse reads a listfile. The name is used in errors only, which are of type *Error.
func Parse(name, source string) (*File, error) {
	whole := func(text string) error { return &Error{File: name, Pos: Pos{1, 1}, Text: text} }
	if len(source) > limits.FileSize {
		return nil, whole(fmt.Sprintf("the file is larger than the limit of %d bytes", limits.FileSize))
	}
	if strings.Count(source, "\n") > limits.FileItems {
		return nil, whole(fmt.Sprintf("the file has more lines than the limit of %d", limits.FileItems))
	}
	encoding, marked := foreignEncoding(source)
	advice := "the file is in " + encoding + "; save it as UTF-8"
	if marked {
		return nil, whole(advice)
	}
	source = strings.ReplaceAll(strings.TrimPrefix(source, "\ufeff"), "\r\n", "\n")
	p := parser{lexer: lexer{source: source, line: 1}, file: &File{Name: name, Source: source}}
	statements, err := p.commands()
	if err == nil {
		p.file.Body, err = p.matchBlocks(statements)
	}
	if err != nil {
		if encoding != "" {
			err.Text = advice
		}
		return nil, err
	}
	return p.file, nil
}

type parser struct {
	lexer
	file  *File
	until string // a command after which, outside any block, to stop reading
	items int    // the commands and arguments so far
}

// checkItems bounds the tree, which takes many times the room of its text.
func (p *parser) checkItems(t token) *Error {
	if p.items+len(p.file.Comments) <= limits.FileItems {
		return nil
	}
	return p.errorAt(t.pos, fmt.Sprintf("the file has more commands, arguments and comments than the limit of %d", limits.FileItems))
}

func (p *parser) errorAt(pos Pos, text string) *Error {
	line := sourceLine(p.source, pos.Line)
	return &Error{
		File: p.file.Name, Pos: pos, Reported: pos.Line,
		Text: text + lookalike(line), SourceLine: line, Unseparated: p.file.Unseparated,
	}
}

// unexpected reports a token. CMake names the line at which the token ends.
func (p *parser) unexpected(t token, wanted string) *Error {
	var text string
	switch t.kind {
	case unterminatedQuote:
		text = fmt.Sprintf(`the string that opens on line %d has no closing "`, t.pos.Line)
	case unterminatedBracket:
		text = fmt.Sprintf("the bracket that opens on line %d has no closing %.20s", t.pos.Line, t.text)
	case endOfFile:
		text = "expected " + wanted + ", found the end of the file"
	case newline:
		text = "expected " + wanted + ", found the end of the line"
	case bracketComment:
		text = "expected " + wanted + ", found a bracket comment"
	default:
		text = fmt.Sprintf("expected %s, found %.40q", wanted, t.text)
	}
	err := p.errorAt(t.pos, text)
	err.Reported = p.line
	return err
}

func (p *parser) keepComment(t token) {
	p.file.Comments = append(p.file.Comments, Comment{t.pos, p.line, t.text})
}

// file = (command? (space | comment)* newline)*
func (p *parser) commands() ([]*Statement, *Error) {
	var statements []*Statement
	for lineIsFree, depth := true, 0; ; {
		t := p.next()
		if err := p.checkItems(t); err != nil {
			return nil, err
		}
		switch {
		case t.kind == endOfFile:
			if p.until != "" {
				return nil, nil
			}
			return statements, nil
		case t.kind == space:
		case t.kind == newline:
			lineIsFree = true
		case t.kind == lineComment, t.kind == bracketComment:
			p.keepComment(t)
			lineIsFree = false
		case t.kind != word || !IsIdentifier(t.text):
			return nil, p.unexpected(t, "a command name")
		case !lineIsFree:
			return nil, p.unexpected(t, "a new line before the next command")
		default:
			statement, err := p.command(t)
			if err != nil {
				return nil, err
			}
			statements, lineIsFree = append(statements, statement), false
			if p.items++; OpensBlock(statement.Lower) {
				if depth++; depth > limits.Nesting {
					return statements, nil // enough for matchBlocks to find the fault
				}
			} else if strings.HasPrefix(statement.Lower, "end") && ContinuesBlock(statement.Lower) {
				depth--
			} else if statement.Lower == p.until && depth == 0 {
				return statements[len(statements)-1:], nil
			}
		}
	}
}

// command = identifier space* '(' arguments ')'
func (p *parser) command(name token) (*Statement, *Error) {
	offset := p.offset - len(name.text)
	t := p.next()
	for t.kind == space || t.kind == lineComment {
		t = p.next()
	}
	if t.kind != leftParen {
		return nil, p.unexpected(t, `"(" after `+name.text)
	}
	args, err := p.arguments(name)
	if err != nil {
		return nil, err
	}
	return &Statement{Command: Command{name.pos, p.line, offset, p.offset, name.text, strings.ToLower(name.text), args}}, nil
}

// arguments = (argument | '(' arguments ')' | space | newline | comment)*
func (p *parser) arguments(name token) ([]Argument, *Error) {
	args := make([]Argument, 0, 4)
	previous, depth := space, 0
	for {
		t := p.next()
		if err := p.checkItems(t); err != nil {
			return nil, err
		}
		delimiter := Unquoted
		switch t.kind {
		case lineComment, bracketComment:
			p.keepComment(t)
			fallthrough
		case space, newline:
			previous = t.kind
			continue
		case endOfFile:
			return nil, p.errorAt(name.pos, fmt.Sprintf(`the "(" of %s has no closing ")"`, name.text))
		case leftParen:
			if depth++; depth > limits.Nesting {
				return nil, p.errorAt(t.pos, fmt.Sprintf("parentheses nest deeper than the limit of %d", limits.Nesting))
			}
		case rightParen:
			if depth--; depth < 0 {
				return args, nil
			}
		case quotedArgument:
			delimiter = Quoted
		case bracketArgument:
			delimiter = Bracket
		case word:
		default:
			return nil, p.unexpected(t, `an argument or ")"`)
		}
		if err := p.checkSeparation(previous, t); err != nil {
			return nil, err
		}
		p.items++
		args = append(args, Argument{t.pos, delimiter, t.text})
		previous = t.kind
	}
}

// checkSeparation deals with an argument that touches the token before it: an
// error next to a bracket, and otherwise a warning.
func (p *parser) checkSeparation(previous tokenKind, t token) *Error {
	switch {
	case t.kind == leftParen, t.kind == rightParen, previous == space, previous == newline, previous == leftParen:
	case t.kind == bracketArgument, previous == bracketArgument, previous == bracketComment:
		return p.errorAt(t.pos, "a bracket must be set apart from its neighbour by white space")
	default:
		p.file.Unseparated = append(p.file.Unseparated, t.pos)
	}
	return nil
}
