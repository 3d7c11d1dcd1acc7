package configure

import (
	"errors"
	"fmt"
	"strings"

	"github.com/cm2go/cm2go/internal/runtime/core"
	"github.com/cm2go/cm2go/internal/runtime/value"
)

// file(CONFIGURE OUTPUT <file> CONTENT <content> [ESCAPE_QUOTES] [@ONLY] [NEWLINE_STYLE <style>])
func fileConfigure(s *core.State, args []core.Value) error {
	var output, content, style string
	var l layout
	parsed := core.Keywords{
		{Name: "OUTPUT", One: &output},
		{Name: "CONTENT", One: &content},
		{Name: "ESCAPE_QUOTES", Flag: &l.EscapeQuotes},
		{Name: "@ONLY", Flag: &l.AtOnly},
		{Name: "NEWLINE_STYLE", One: &style},
	}.Parse(args)
	if err := parsed.Check(); err != nil {
		return err
	}
	if !parsed.Has("OUTPUT") || !parsed.Has("CONTENT") {
		return errors.New("both OUTPUT and CONTENT are needed")
	}
	if err := l.readNewlineStyle(value.Texts(args)); err != nil {
		return err
	}
	l.endLastLine = l.newline != ""

	output = fullPath(s, output)
	if strings.ContainsAny(output, "<>") {
		return fmt.Errorf("OUTPUT cannot hold < or >, as generator expressions are not evaluated here: %s", output)
	}
	if err := s.CheckWritable(); err != nil {
		return reportApart(s, err)
	}
	return l.write(s, content, func(text string) error {
		if s.Host.IsDir(output) {
			return nil // CMake writes nothing and says nothing
		}
		if err := update(s.Host, output, text, 0o666); err != nil {
			return reportUnwritable(s, err, "a temporary file beside "+output, output)
		}
		return nil
	})
}
