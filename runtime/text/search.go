package text

import (
	"errors"
	"fmt"
	"strings"

	"github.com/cm2go/cm2go/internal/dialect"
	"github.com/cm2go/cm2go/internal/runtime/core"
	"github.com/cm2go/cm2go/internal/runtime/textops"
	"github.com/cm2go/cm2go/internal/runtime/value"
)

// string(FIND <string> <substring> <out-var> [REVERSE])
func find(s *core.State, args []core.Value) error {
	index := strings.Index
	if len(args) == 4 {
		if !args[3].Is("REVERSE") {
			return fmt.Errorf("only REVERSE may follow the output variable, not %q", args[3])
		}
		index = strings.LastIndex
	}
	if args[2].Is("REVERSE") {
		return errors.New("the output variable is missing before REVERSE")
	}
	s.Assign(args[2], value.Int(int64(index(args[0].String(), args[1].String()))))
	return nil
}

// string(REPLACE <match-string> <replace-string> <out-var> <input>...)
func replace(s *core.State, args []core.Value) error {
	from, to := textops.BeforeNUL(args[0].String()), args[1].String()
	input := inputOf(args[3:])
	text := input.String()
	first := strings.Index(text, from)
	if from == "" || first < 0 {
		s.Assign(args[2], input)
		return nil
	}
	// CMake searches a C string, and drops what follows it if it finds anything.
	if text = textops.BeforeNUL(text); first > len(text) {
		s.Assign(args[2], input)
		return nil
	}
	if !s.Has(dialect.ReplacementKeepsNUL) {
		to = textops.BeforeNUL(to)
	}
	count := strings.Count(text[first:], from)
	if err := checkSize(uint64(count), len(to)-len(from), len(text)); err != nil {
		return err
	}
	s.Assign(args[2], value.Bytes(replaceCounted(text, from, to, first, count)))
	return nil
}

// replaceCounted replaces from, which occurs count times, first at offset next.
func replaceCounted(text, from, to string, next, count int) []byte {
	const denseEvery = 32 // bytes; a search for each match then costs more than a plain loop
	out := make([]byte, 0, len(text)+count*(len(to)-len(from)))
	if len(from) == 1 && len(to) == 1 && count*denseEvery > len(text) {
		out = append(out, text...)
		for i, c := range out {
			if c == from[0] {
				c = to[0]
			}
			out[i] = c
		}
		return out
	}
	for {
		out = append(append(out, text[:next]...), to...)
		text = text[next+len(from):]
		if count--; count == 0 {
			return append(out, text...)
		}
		next = strings.Index(text, from)
	}
}
