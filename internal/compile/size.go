package compile

import (
	"fmt"
	"strings"

	"github.com/cm2go/cm2go/internal/frontend"
	"github.com/cm2go/cm2go/internal/limits"
	"github.com/cm2go/cm2go/internal/sources"
)

// checkSize refuses a program on which the Go compiler would run out of memory.
func checkSize(set *sources.Set) (err error) {
	size := 0
	for _, file := range set.Files {
		if file.Tree == nil {
			continue
		}
		frontend.Walk(file.Tree.Body, func(statement *frontend.Statement) bool {
			size++
			if name := statement.Lower; name == "if" || name == "elseif" || name == "while" {
				size += len(statement.Args)
			}
			for _, arg := range statement.Args {
				if arg.Delimiter != frontend.Bracket {
					size += strings.Count(arg.Text, "${")
				}
			}
			if size > limits.Compiled && err == nil {
				err = fmt.Errorf("%s:%d: the program has more commands, references and condition arguments than the limit of %d "+
					"for compiling; cm2go -P can run it", file.Name, statement.Line, limits.Compiled)
			}
			return err == nil
		})
	}
	return err
}
