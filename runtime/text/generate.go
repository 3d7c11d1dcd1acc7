package text

import (
	"fmt"
	"time"

	"github.com/cm2go/cm2go/internal/dialect"
	"github.com/cm2go/cm2go/internal/runtime/core"
	"github.com/cm2go/cm2go/internal/runtime/textops"
	"github.com/cm2go/cm2go/internal/runtime/timestamp"
	"github.com/cm2go/cm2go/internal/runtime/value"
)

// string(ASCII <number>... <out-var>)
func ascii(s *core.State, args []core.Value) error {
	last := len(args) - 1
	text := make([]byte, last)
	for i, number := range args[:last] {
		code := int64(number.Atoi())
		if s.Has(dialect.ASCIIChecksOverflow) {
			code, _, _ = value.ScanInt(number.String())
		}
		if code < 1 || code > 255 {
			return fmt.Errorf("a character code must be from 1 to 255, not %q", number)
		}
		text[i] = byte(code)
	}
	s.Assign(args[last], value.Bytes(text))
	return nil
}

// string(HEX <string> <out-var>)
func toHex(s *core.State, args []core.Value) error {
	text := args[0].String()
	if err := checkSize(2, len(text), 0); err != nil {
		return err
	}
	s.Assign(args[1], value.Bytes(textops.AppendHex(nil, text)))
	return nil
}

// string(MAKE_C_IDENTIFIER <string> <out-var>)
func makeCIdentifier(s *core.State, args []core.Value) error {
	text := args[0].String()
	lead := 0
	if text != "" && '0' <= text[0] && text[0] <= '9' {
		lead = 1
	}
	identifier := make([]byte, lead+len(text))
	copy(identifier[lead:], text)
	for i, c := range identifier {
		if (c|0x20)-'a' > 'z'-'a' && c-'0' > 9 {
			identifier[i] = '_'
		}
	}
	s.Assign(args[1], value.Bytes(identifier))
	return nil
}

// string(TIMESTAMP <out-var> [<format>] [UTC])
func formatTimestamp(s *core.State, args []core.Value) error {
	format, options := "", args[1:]
	if len(options) > 0 && !options[0].Is("UTC") {
		format, options = options[0].String(), options[1:]
	}
	// CMake does not look at what follows UTC.
	utc := len(options) > 0
	if utc && !options[0].Is("UTC") {
		return fmt.Errorf("only UTC may follow the format, not %q", options[0])
	}
	if err := checkSize(timestamp.MaxGrowth, len(format), 0); err != nil {
		return err
	}
	s.Assign(args[0], value.Text(timestamp.Format(now(s), format, utc, s.Host.Env.Lookup)))
	return nil
}

// badEpochStatus is CMake's exit status when SOURCE_DATE_EPOCH is no number.
const badEpochStatus = 27

// now returns the time, or SOURCE_DATE_EPOCH in a reproducible build.
func now(s *core.State) time.Time {
	epoch := s.Host.Env.Get("SOURCE_DATE_EPOCH")
	if epoch == "" {
		return time.Now()
	}
	seconds, ok := value.ParseInt(epoch)
	if !ok {
		s.PlainError(fmt.Sprintf("SOURCE_DATE_EPOCH must be a whole number of seconds, not %q", epoch))
		s.Exit(badEpochStatus)
	}
	return time.Unix(seconds, 0)
}
