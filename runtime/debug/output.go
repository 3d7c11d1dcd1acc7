package debug

import (
	"bufio"
	"errors"
	"fmt"
	"os"

	"github.com/cm2go/cm2go/internal/runtime/core"
)

// output is a file that stays open until the run is over. It keeps the first
// error of a write until then.
type output = bufio.Writer

func create(s *core.State, what, path string) *output {
	file, err := os.Create(s.Host.Abs(path))
	if err != nil {
		refuse(s, "Cannot write the %s: %v", what, err)
	}
	buffered := bufio.NewWriterSize(file, 64<<10)
	s.OnClose(func() {
		if err := errors.Join(buffered.Flush(), file.Close()); err != nil {
			s.PlainError(fmt.Sprintf("The %s is incomplete: %v", what, err))
		}
	})
	return buffered
}
