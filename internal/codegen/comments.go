package codegen

import (
	"cmp"
	"fmt"
	"strings"
	"unicode"

	"github.com/dave/jennifer/jen"

	"github.com/cm2go/cm2go/internal/frontend"
)

// longestComment bounds how much of a command its comment quotes.
const longestComment = 110

// harmless keeps text on one line, and free of what Go refuses in a source file.
func harmless(text string) string {
	return strings.Map(func(r rune) rune {
		if !unicode.IsPrint(r) {
			return ' '
		}
		return r
	}, text)
}

// quote spells a command as a comment. It starts with a space and the command's
// name, and so cannot be a directive.
func quote(command *frontend.Command) jen.Code {
	var text strings.Builder
	text.WriteString(command.Name + "(")
	for i, arg := range command.Args {
		if text.Len() > longestComment {
			break
		}
		if i > 0 {
			text.WriteByte(' ')
		}
		delimiters := [...][2]string{frontend.Quoted: {`"`, `"`}, frontend.Bracket: {"[[", "]]"}}[arg.Delimiter]
		text.WriteString(delimiters[0] + arg.Text[:min(len(arg.Text), longestComment)] + delimiters[1])
	}
	line := text.String()
	if len(line) > longestComment {
		line = line[:longestComment] + "..."
	}
	return jen.Comment("// " + harmless(line) + ")")
}

// lineDirective makes Go's tools show the script's line for what follows, in a debug build.
func (w *writer) lineDirective(line int) *jen.Statement {
	if !w.program.Debug {
		return jen.Null()
	}
	name := strings.NewReplacer(":", "_", "*/", "_").Replace(harmless(w.file.Path))
	// The newlines are part of the token, since jennifer puts spaces around each
	// and a directive must fill its line exactly.
	return jen.Op(fmt.Sprintf("\n//line %s:%d\n", name, cmp.Or(w.evalLine, line)))
}

// endOfScript keeps the code that fills the tables from passing for lines of the last script.
func (g *generator) endOfScript() *jen.Statement {
	if !g.program.Debug {
		return jen.Null()
	}
	return jen.Op("\n//line <tables>:1\n")
}
