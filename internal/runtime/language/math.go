package language

import (
	"errors"
	"fmt"

	"github.com/cm2go/cm2go/internal/runtime/arith"
	"github.com/cm2go/cm2go/internal/runtime/core"
	"github.com/cm2go/cm2go/internal/runtime/value"
)

func mathExpr(s *core.State, args []core.Value) error {
	out, format := s.VarOf(args[0]), value.Int
	switch {
	case len(args) == 2:
	case len(args) != 4 || !args[2].Is("OUTPUT_FORMAT"):
		return errors.New("only OUTPUT_FORMAT and its value may follow the expression; is that in quotes?")
	case args[3].Is("HEXADECIMAL"):
		format = value.Hexadecimal
	case !args[3].Is("DECIMAL"):
		return fmt.Errorf("OUTPUT_FORMAT is DECIMAL or HEXADECIMAL, not %q", args[3].String())
	}
	if !s.Plain() {
		s.Set(out, value.Text("ERROR")) // a watcher sees CMake do this
	}
	n, stray, err := arith.Evaluate(args[1].String())
	if err != nil {
		return fmt.Errorf("%w, in %.200q", err, args[1].String())
	}
	if stray != "" {
		s.AuthorWarn(fmt.Sprintf("The %q in the expression %.200q is ignored.", stray, args[1].String()))
	}
	s.Set(out, format(n))
	return nil
}
