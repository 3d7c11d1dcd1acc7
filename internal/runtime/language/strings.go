package language

import (
	"fmt"

	"github.com/cm2go/cm2go/internal/runtime/core"
	"github.com/cm2go/cm2go/internal/runtime/value"
)

func stringAppend(s *core.State, args []core.Value) error {
	appendText(s, s.VarOf(args[0]), args[1:])
	return nil
}

func appendText(s *core.State, v core.Var, parts []core.Value) {
	if len(parts) > 0 {
		s.Set(v, value.AppendText(s.Get(v), parts))
	}
}

func stringPrepend(s *core.State, args []core.Value) error {
	if v := s.VarOf(args[0]); len(args) > 1 {
		s.Set(v, value.Concat(value.Concat(args[1:]...), s.Get(v)))
	}
	return nil
}

func stringLength(s *core.State, args []core.Value) error {
	s.Assign(args[1], value.Int(int64(args[0].Len())))
	return nil
}

func substring(s *core.State, args []core.Value) error {
	piece, err := substringOf(args[0], args[1], args[2])
	if err == nil {
		s.Assign(args[3], piece)
	}
	return err
}

func substringOf(text, start, length core.Value) (core.Value, error) {
	begin, count, end := start.Atoi(), length.Atoi(), text.Len()
	switch {
	case begin < 0 || begin > end:
		return text, fmt.Errorf("the start %d is outside a string of length %d", begin, end)
	case count < -1:
		return text, fmt.Errorf("the length is %d, and must be -1 or more", count)
	case count >= 0:
		end = min(begin+count, end)
	}
	return text.Slice(begin, end), nil
}
