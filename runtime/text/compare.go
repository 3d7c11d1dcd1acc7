package text

import (
	"github.com/cm2go/cm2go/internal/runtime/core"
	"github.com/cm2go/cm2go/internal/runtime/value"
)

// Each of these is string(COMPARE <op> <string1> <string2> <out-var>).

func compareLess(s *core.State, args []core.Value) error {
	return storeTruth(s, args[2], args[0].String() < args[1].String())
}

func compareGreater(s *core.State, args []core.Value) error {
	return storeTruth(s, args[2], args[0].String() > args[1].String())
}

func compareEqual(s *core.State, args []core.Value) error {
	return storeTruth(s, args[2], value.Same(args[0], args[1]))
}

func compareNotEqual(s *core.State, args []core.Value) error {
	return storeTruth(s, args[2], !value.Same(args[0], args[1]))
}

func compareLessEqual(s *core.State, args []core.Value) error {
	return storeTruth(s, args[2], args[0].String() <= args[1].String())
}

func compareGreaterEqual(s *core.State, args []core.Value) error {
	return storeTruth(s, args[2], args[0].String() >= args[1].String())
}

func storeTruth(s *core.State, name core.Value, holds bool) error {
	s.Assign(name, value.Bit(holds))
	return nil
}
