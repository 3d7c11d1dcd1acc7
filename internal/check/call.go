package check

import (
	"math"
	"strings"

	"github.com/cm2go/cm2go/internal/frontend"
	"github.com/cm2go/cm2go/internal/runtime/value"
)

// call is a statement with its arguments expanded as far as their text allows.
type call struct {
	*frontend.Statement
	words words
}

// word is an expanded argument, or an argument that only a run can expand.
type word struct {
	frontend.Argument
	value string // if known
	known bool
}

type words []word

func callOf(statement *frontend.Statement) call {
	ws := make(words, 0, len(statement.Args))
	for _, arg := range statement.Args {
		text, known := arg.Literal()
		switch {
		case !known || arg.Delimiter != frontend.Bracket && templateReference(text):
			ws = append(ws, word{Argument: arg})
		case arg.Delimiter == frontend.Unquoted && strings.Contains(text, ";"):
			for _, element := range value.Split(text, false) {
				ws = append(ws, word{arg, element, true})
			}
		default:
			ws = append(ws, word{arg, text, true})
		}
	}
	return call{statement, ws}
}

// templateReference reports whether text holds an @name@, which would be
// replaced if the file is a template.
func templateReference(text string) bool {
	for at := strings.IndexByte(text, '@'); at >= 0; at = strings.IndexByte(text, '@') {
		if frontend.AtReferenceLength(text[at:]) > 0 {
			return true
		}
		text = text[at+1:]
	}
	return false
}

// splits reports whether the word may become any number of arguments.
func (w word) splits() bool { return !w.known && w.Delimiter == frontend.Unquoted }

// soleReference returns the name in a word that is one reference and no more.
func (w word) soleReference() (string, bool) {
	name, ok := referenceName(w.Text)
	return name, ok && !w.known
}

// referenceName returns the name in a text of the form ${name}.
func referenceName(text string) (string, bool) {
	name, opens := strings.CutPrefix(text, "${")
	name, closes := strings.CutSuffix(name, "}")
	return name, opens && closes && name != "" && frontend.NameLength(name) == len(name)
}

// is reports whether there is a word at i, and it is text.
func (ws words) is(i int, text string) bool {
	return 0 <= i && i < len(ws) && ws[i].known && ws[i].value == text
}

// at returns the value of the word at i, or "" if there is none or it is not known.
func (ws words) at(i int) string {
	if i < 0 || i >= len(ws) {
		return ""
	}
	return ws[i].value
}

// index returns the position of a keyword, or -1.
func (ws words) index(keyword string) int {
	for i := range ws {
		if ws.is(i, keyword) {
			return i
		}
	}
	return -1
}

// count returns the fewest and the most arguments that the words may become.
func (ws words) count() (least, most int) {
	for _, w := range ws {
		if w.splits() {
			most = math.MaxInt
		} else {
			least++
		}
	}
	return least, max(least, most)
}

// fixed reports whether each word is exactly one argument.
func (ws words) fixed() bool {
	least, most := ws.count()
	return least == most
}

// posIn returns the place of a byte of an argument's text.
func posIn(arg frontend.Argument, offset int) frontend.Pos {
	if arg.Delimiter == frontend.Bracket {
		return arg.Pos
	}
	before := arg.Text[:offset]
	if newline := strings.LastIndexByte(before, '\n'); newline >= 0 {
		return frontend.Pos{Line: arg.Line + strings.Count(before, "\n"), Column: offset - newline}
	}
	if arg.Delimiter == frontend.Quoted {
		offset++
	}
	return frontend.Pos{Line: arg.Line, Column: arg.Column + offset}
}

// posOf returns the place of some text in an argument, or else of the argument.
func posOf(arg frontend.Argument, text string) frontend.Pos {
	if offset := strings.Index(arg.Text, text); offset >= 0 {
		return posIn(arg, offset)
	}
	return arg.Pos
}

// read is a use of a variable's value.
type read struct {
	// name is as it was written, with any references in it.
	name string
	arg  frontend.Argument
	// byName is true if the command is given the name, not a reference.
	byName bool
}

func (r read) pos() frontend.Pos {
	if r.byName {
		return r.arg.Pos
	}
	return posOf(r.arg, "${"+r.name+"}")
}

// reads lists the variables that a call is seen to read.
func (call call) reads() []read {
	var reads []read
	for _, arg := range call.Args {
		if arg.Delimiter != frontend.Bracket && strings.Contains(arg.Text, "${") {
			parts, _ := arg.Parts() // a bad reference has a rule of its own
			reads = appendReferences(reads, arg, parts)
		}
	}
	for _, w := range call.namedInputs() {
		reads = append(reads, read{w.Text, w.Argument, true})
	}
	return reads
}

func appendReferences(reads []read, arg frontend.Argument, parts []frontend.Part) []read {
	for _, part := range parts {
		if part.Kind == frontend.Variable {
			reads = append(reads, read{name: spell(part.Name), arg: arg})
		}
		reads = appendReferences(reads, arg, part.Name)
	}
	return reads
}

// spell writes parts out again.
func spell(parts []frontend.Part) string {
	var text strings.Builder
	var write func([]frontend.Part)
	write = func(parts []frontend.Part) {
		for _, part := range parts {
			if part.Kind == frontend.Literal {
				text.WriteString(part.Text)
				continue
			}
			text.WriteString([...]string{frontend.Variable: "${", frontend.Environment: "$ENV{", frontend.Cache: "$CACHE{"}[part.Kind])
			write(part.Name)
			text.WriteByte('}')
		}
	}
	write(parts)
	return text.String()
}

// namedInputs returns the words that name a variable for the command to read.
func (call call) namedInputs() words {
	ws := call.words
	switch call.Lower {
	case "if", "elseif", "while":
		var names words
		for _, operand := range planOf(ws, &modernPolicies).operands {
			if operand.Delimiter == frontend.Unquoted {
				names = append(names, operand.word)
			}
		}
		return names
	case "foreach":
		if lists := max(ws.index("LISTS"), ws.index("ZIP_LISTS")); lists > 0 && ws.is(lists-1, "IN") {
			ws = ws[lists+1:]
			if items := ws.index("ITEMS"); items >= 0 {
				return ws[:items]
			}
			return ws
		}
	case "list":
		if len(ws) > 1 {
			return ws[1:2]
		}
	}
	return nil
}

// isCondition reports whether the call's arguments are a condition.
func (call call) isCondition() bool {
	return call.Lower == "if" || call.Lower == "elseif" || call.Lower == "while"
}

// mayWrite returns the words that may name a variable for the command to set.
// Any word of a command that it does not know may.
func (call call) mayWrite() words {
	ws := call.words
	switch call.Lower {
	case "if", "elseif", "else", "while", "message", "function", "macro", "return":
		return nil
	case "set", "unset":
		if ws.is(len(ws)-1, "PARENT_SCOPE") {
			return nil
		}
		return ws[:min(1, len(ws))]
	case "foreach":
		return ws[:min(max(ws.index("IN"), 1), len(ws))]
	case "list":
		switch ws.at(0) {
		case "LENGTH", "GET", "JOIN", "SUBLIST", "FIND":
			return ws[len(ws)-1:]
		}
	}
	return ws
}

// walkScope visits, in order, the calls of a body that are not inside a
// definition of their own. nested tells those inside a block.
func walkScope(body []*frontend.Statement, visit func(call call, nested bool)) {
	for _, outer := range body {
		frontend.Walk([]*frontend.Statement{outer}, func(statement *frontend.Statement) bool {
			if isDefinition(statement) {
				return false
			}
			visit(callOf(statement), statement != outer)
			return true
		})
	}
}

func isDefinition(statement *frontend.Statement) bool {
	return statement.Lower == "function" || statement.Lower == "macro"
}
