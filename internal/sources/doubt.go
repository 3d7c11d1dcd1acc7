package sources

import (
	"maps"
	"slices"
	"strings"

	"github.com/cm2go/cm2go/internal/frontend"
)

// doubt notes that a run may go through a body in ways that were not followed.
func (f *follower) doubt(file *File, body []*frontend.Statement) {
	if len(body) > 0 && !f.evaluated {
		f.doubted[body[0]] = doubtful{file, body}
	}
}

type doubtful struct {
	file *File
	body []*frontend.Statement
}

// settleDoubts leaves open each line that chooses a file by a variable, in the
// doubted bodies and in whatever they call.
func (f *follower) settleDoubts() {
	if f.callsAnything {
		for _, d := range f.commands {
			f.doubt(d.file, d.body)
		}
	}
	seen := map[*frontend.Statement]bool{}
	queue := slices.Collect(maps.Values(f.doubted))
	for len(queue) > 0 {
		next := queue[len(queue)-1]
		queue = queue[:len(queue)-1]
		frontend.Walk(next.body, func(statement *frontend.Statement) bool {
			if seen[statement] {
				return false
			}
			seen[statement] = true
			if d := f.commands[statement.Lower]; d != nil && len(d.body) > 0 && !seen[d.body[0]] {
				queue = append(queue, doubtful{d.file, d.body})
			}
			if len(next.file.Includes[statement.Line]) > 0 && !namesFixedFile(statement) {
				next.file.leaveOpen(statement.Line)
			}
			return true
		})
	}
	clear(f.doubted)
}

// namesFixedFile reports whether a command names the same listfile each time.
func namesFixedFile(statement *frontend.Statement) bool {
	at := 0
	if statement.Lower != "include" && statement.Lower != "find_package" || len(statement.Args) == 0 {
		at = slices.IndexFunc(statement.Args, func(arg frontend.Argument) bool { return arg.Text == "-P" }) + 1
		if at == 0 || at == len(statement.Args) {
			return false
		}
	}
	text := statement.Args[at].Text
	for _, name := range [...]string{"CMAKE_CURRENT_LIST_DIR", "CMAKE_CURRENT_LIST_FILE", "CMAKE_CURRENT_FUNCTION_LIST_DIR", "CMAKE_SCRIPT_MODE_FILE", "CMAKE_ROOT"} {
		text = strings.TrimPrefix(text, "${"+name+"}")
	}
	return !strings.Contains(text, "$")
}

func (f *File) leaveOpen(line int) {
	if f.open == nil {
		f.open = map[int]bool{}
	}
	f.open[line] = true
}

// noteCoverage records one way in which a line is reached. All must be covered.
func (f *File) noteCoverage(line int, covered bool) {
	if f.covered == nil {
		f.covered = map[int]bool{}
	}
	if soFar, seen := f.covered[line]; !seen || soFar {
		f.covered[line] = covered
	}
}
