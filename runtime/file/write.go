package file

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"slices"
	"strings"

	"github.com/cm2go/cm2go/internal/runtime/core"
	"github.com/cm2go/cm2go/internal/runtime/fileops"
	"github.com/cm2go/cm2go/internal/runtime/value"
)

// write is file(WRITE <filename> <content>...).
func write(s *core.State, args []core.Value) error {
	return writeText(s, args[0].String(), join(args[1:]), fileops.WriteFile)
}

// appendTo is file(APPEND <filename> <content>...).
func appendTo(s *core.State, args []core.Value) error {
	return writeText(s, args[0].String(), join(args[1:]), fileops.AppendFile)
}

// longPart is the length from which a part is written by itself, not copied.
const longPart = 1 << 20

// join makes one piece of all but the long parts, so that a usual append is one system call.
func join(parts []core.Value) []string {
	var pieces []string
	for texts := value.Texts(parts); len(texts) > 0; {
		count := slices.IndexFunc(texts, func(text string) bool { return len(text) >= longPart })
		if count < 0 {
			count = len(texts)
		}
		count = max(count, 1)
		pieces, texts = append(pieces, strings.Join(texts[:count], "")), texts[count:]
	}
	return pieces
}

// writeText stores text in a file, even a read-only one or one whose directory
// is missing. It looks for those two cases only after a first try has failed.
func writeText(s *core.State, name string, text []string, store func(path string, content ...string) error) error {
	if err := s.CheckWritable(); err != nil {
		return err
	}
	path := systemPath(s, name)
	if stream := standardStream(s, path); stream != nil {
		_, err := io.WriteString(stream, strings.Join(text, ""))
		return err
	}
	if newline := s.Host.Platform.Newline(); newline != "\n" {
		for i := range text {
			text[i] = strings.ReplaceAll(text[i], "\n", newline)
		}
	}
	if strings.HasPrefix(path, "/dev/") || strings.HasPrefix(path, "/proc/") {
		s.Host.Flush() // it may be where the messages go
	}
	err := store(path, text...)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		if err = fileops.MakeDirectory(s.Host.Platform.Dir(path)); err == nil {
			err = store(path, text...)
		}
	case errors.Is(err, fs.ErrPermission):
		const ownerWrite = 0o200
		if info, statErr := os.Stat(path); statErr == nil && os.Chmod(path, info.Mode()|ownerWrite) == nil {
			err = errors.Join(store(path, text...), os.Chmod(path, info.Mode()))
		}
	}
	if err != nil {
		return cannot("write", path, err)
	}
	return nil
}

// standardStream returns the stream of this run that path names, if any. It
// need not be that of the process.
func standardStream(s *core.State, path string) io.Writer {
	switch path {
	case "/dev/stdout":
		return s.Host.Stdout
	case "/dev/stderr":
		return s.Host.Stderr
	}
	return nil
}

// touch is file(TOUCH <files>...).
func touch(s *core.State, args []core.Value) error { return touchAll(s, args, true) }

// touchNoCreate is file(TOUCH_NOCREATE <files>...).
func touchNoCreate(s *core.State, args []core.Value) error { return touchAll(s, args, false) }

func touchAll(s *core.State, files []core.Value, create bool) error {
	for _, file := range files {
		if err := s.CheckWritable(); err != nil {
			return err
		}
		path := systemPath(s, file.String())
		if err := fileops.Touch(path, create); err != nil {
			return cannot("touch", path, err)
		}
	}
	return nil
}

// generate is file(GENERATE OUTPUT <file> <INPUT <file>|CONTENT <content>> ...).
// A script has no generation phase, so CMake checks the arguments and never
// writes the file.
func generate(_ *core.State, args []core.Value) error {
	var ignored, condition, target, newlineStyle string
	var noSourcePermissions, useSourcePermissions bool
	var permissions []string
	parsed := core.Keywords{
		{Name: "OUTPUT", One: &ignored},
		{Name: "INPUT", One: &ignored},
		{Name: "CONTENT", One: &ignored},
		{Name: "CONDITION", One: &condition},
		{Name: "TARGET", One: &target},
		{Name: "NEWLINE_STYLE", One: &newlineStyle},
		{Name: "NO_SOURCE_PERMISSIONS", Flag: &noSourcePermissions},
		{Name: "USE_SOURCE_PERMISSIONS", Flag: &useSourcePermissions},
		{Name: "FILE_PERMISSIONS", Many: &permissions},
	}.Parse(args)

	if err := parsed.Check(); err != nil {
		return err
	}
	switch given := len(permissions) > 0; {
	case !args[0].Is("OUTPUT") || !args[2].Is("INPUT") && !args[2].Is("CONTENT"):
		return errors.New("OUTPUT must come first, then INPUT or CONTENT")
	case parsed.Has("CONDITION") && condition == "":
		return missingValue("CONDITION")
	case parsed.Has("TARGET") && target == "":
		return missingValue("TARGET")
	case parsed.Has("NEWLINE_STYLE") && !slices.Contains([]string{"UNIX", "LF", "DOS", "WIN32", "CRLF"}, newlineStyle):
		return fmt.Errorf("NEWLINE_STYLE must be UNIX, LF, DOS, WIN32 or CRLF, not %q", newlineStyle)
	case noSourcePermissions && useSourcePermissions, given && (noSourcePermissions || useSourcePermissions):
		return errors.New("only one of NO_SOURCE_PERMISSIONS, USE_SOURCE_PERMISSIONS and FILE_PERMISSIONS may be given")
	case useSourcePermissions && !args[2].Is("INPUT"):
		return errors.New("USE_SOURCE_PERMISSIONS needs INPUT")
	}
	_, err := fileops.ParsePermissions(permissions)
	return err
}
