package text

import (
	"errors"
	"fmt"
	"strings"

	"github.com/cm2go/cm2go/internal/runtime/core"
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
