package text

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/cm2go/cm2go/internal/runtime/core"
	"github.com/cm2go/cm2go/internal/runtime/textops"
	"github.com/cm2go/cm2go/internal/runtime/value"
)

// string(CONCAT <out-var> [<input>...])
func concat(s *core.State, args []core.Value) error {
	s.Assign(args[0], value.Concat(args[1:]...))
	return nil
}

// string(JOIN <glue> <out-var> [<input>...])
func join(s *core.State, args []core.Value) error {
	glue, inputs := args[0], args[2:]
	// With a few inputs, the first or the last may be an accumulator, which Concat
	// extends in place.
	var few [8]core.Value
	if 2*len(inputs) <= len(few) {
		parts := few[:0]
		for _, input := range inputs {
			parts = append(parts, glue, input)
		}
		s.Assign(args[1], value.Concat(parts[min(1, len(parts)):]...))
		return nil
	}

	size := 0
	for _, input := range inputs {
		size += input.Len()
	}
	separator, gaps := glue.String(), len(inputs)-1
	if err := checkSize(uint64(gaps), len(separator), size); err != nil {
		return err
	}
	joined := inputs[0].AppendTo(make([]byte, 0, size+gaps*len(separator)))
	for _, input := range inputs[1:] {
		joined = input.AppendTo(append(joined, separator...))
	}
	s.Assign(args[1], value.Bytes(joined))
	return nil
}

// string(TOLOWER <string> <out-var>)
func toLower(s *core.State, args []core.Value) error {
	s.Assign(args[1], value.Text(textops.Lower(args[0].String())))
	return nil
}

// string(TOUPPER <string> <out-var>)
func toUpper(s *core.State, args []core.Value) error {
	s.Assign(args[1], value.Text(textops.Upper(args[0].String())))
	return nil
}

// string(STRIP <string> <out-var>)
func strip(s *core.State, args []core.Value) error {
	s.Assign(args[1], args[0].Slice(textops.StripBounds(args[0].String())))
	return nil
}

// string(GENEX_STRIP <string> <out-var>)
func genexStrip(s *core.State, args []core.Value) error {
	s.Assign(args[1], value.Text(textops.StripGenex(args[0].String())))
	return nil
}

// string(REPEAT <string> <count> <out-var>)
func repeat(s *core.State, args []core.Value) error {
	// As for strtoul, white space and a plus sign may come first.
	digits := strings.TrimPrefix(strings.TrimLeft(args[1].String(), " \t\n\v\f\r"), "+")
	count, err := strconv.ParseUint(digits, 10, 64)
	if err != nil {
		return fmt.Errorf("the count must be a whole number that is not negative, not %q", args[1])
	}
	text := args[0].String()
	if err := checkSize(count, len(text), 0); err != nil {
		return err
	}
	if text != "" {
		text = strings.Repeat(text, int(count))
	}
	s.Assign(args[2], value.Text(text))
	return nil
}
