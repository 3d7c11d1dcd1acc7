package path

import (
	"errors"
	"fmt"
	"strings"

	"github.com/cm2go/cm2go/internal/limits"
	"github.com/cm2go/cm2go/internal/runtime/core"
	"github.com/cm2go/cm2go/internal/runtime/value"
)

// An edit is a call of the form
//
//	cmake_path(<subcommand> <path-var> ... [OUTPUT_VARIABLE <out-var>])
//
// whose result goes to <out-var>, or else back to <path-var>.
type edit struct {
	options
	path string
}

func (e *edit) start(s *core.State, args []core.Value, known keywords, mostInputs int) (err error) {
	e.output = args[0]
	if err := e.parse(args[1:], known|outputVariable, 0, mostInputs); err != nil {
		return err
	}
	e.path, err = pathIn(s, args[0])
	return err
}

func (e *edit) finish(s *core.State, result string) error {
	if err := checkSize(len(result)); err != nil {
		return err
	}
	s.Assign(e.output, value.Text(result))
	return nil
}

// checkInputs refuses inputs that are too long to be added to p.
func (e *edit) checkInputs(p string) error {
	size := len(p)
	for _, input := range e.inputs {
		size += input.Len()
	}
	return checkSize(size)
}

func checkSize(size int) error {
	if size > limits.ValueSize {
		return fmt.Errorf("the path is longer than the limit of %d bytes", limits.ValueSize)
	}
	return nil
}

// baseDir returns BASE_DIRECTORY, or else the current source directory.
func (e *edit) baseDir(s *core.State) string {
	if e.has(baseDirectory) {
		return e.base
	}
	return s.SourceDir()
}

// cmake_path(SET <path-var> [NORMALIZE] <input>)
func pathSet(s *core.State, args []core.Value) error {
	var o options
	if err := o.parse(args[1:], normalize, 1, 1); err != nil {
		return err
	}
	pl := s.Host.Platform
	return store(s, args[0], o.normalized(s, pl.FromNative(o.input())))
}

// cmake_path(APPEND <path-var> [<input>...] [OUTPUT_VARIABLE <out-var>])
//
// Only here may the path variable be undefined.
func pathAppend(s *core.State, args []core.Value) error {
	if args[0].IsEmpty() {
		return errors.New("the name of the path variable is empty")
	}
	e := edit{options: options{output: args[0]}}
	if err := e.parse(args[1:], outputVariable, 0, len(args)); err != nil {
		return err
	}
	p := s.LookupOf(args[0]).String()
	if err := e.checkInputs(p); err != nil {
		return err
	}
	sys := s.Host.Paths()
	for inputs := value.Texts(e.inputs); len(inputs) > 0; {
		// Once p has a name, a run of inputs without roots can be added in one
		// step, which spares copying p for each.
		run := 1
		if sys.RelativePart(p) != "" && inputs[0] != "" {
			for run < len(inputs) && sys.RootPath(inputs[run-1]) == "" && sys.RootPath(inputs[run]) == "" {
				run++
			}
		}
		p, inputs = sys.Append(p, strings.Join(inputs[:run], "/")), inputs[run:]
	}
	return e.finish(s, p)
}

// cmake_path(APPEND_STRING <path-var> [<input>...] [OUTPUT_VARIABLE <out-var>])
func appendString(s *core.State, args []core.Value) error {
	var e edit
	if err := e.start(s, args, 0, len(args)); err != nil {
		return err
	}
	if err := e.checkInputs(e.path); err != nil {
		return err
	}
	return e.finish(s, e.path+strings.Join(value.Texts(e.inputs), ""))
}

// cmake_path(REMOVE_FILENAME <path-var> [OUTPUT_VARIABLE <out-var>])
func removeFilename(s *core.State, args []core.Value) error {
	var e edit
	if err := e.start(s, args, 0, 0); err != nil {
		return err
	}
	return e.finish(s, s.Host.Platform.RemoveFilename(e.path))
}

// cmake_path(REPLACE_FILENAME <path-var> <input> [OUTPUT_VARIABLE <out-var>])
func replaceFilename(s *core.State, args []core.Value) error {
	var e edit
	if err := e.start(s, args, 0, 1); err != nil {
		return err
	}
	return e.finish(s, s.Host.Platform.ReplaceFilename(e.path, e.input()))
}

// cmake_path(REMOVE_EXTENSION <path-var> [LAST_ONLY] [OUTPUT_VARIABLE <out-var>])
func removeExtension(s *core.State, args []core.Value) error {
	var e edit
	if err := e.start(s, args, lastOnly, 0); err != nil {
		return err
	}
	return e.finish(s, s.Host.Platform.ReplaceExtension(e.path, "", e.has(lastOnly)))
}

// cmake_path(REPLACE_EXTENSION <path-var> [LAST_ONLY] <input> [OUTPUT_VARIABLE <out-var>])
func replaceExtension(s *core.State, args []core.Value) error {
	var e edit
	if err := e.start(s, args, lastOnly, 1); err != nil {
		return err
	}
	return e.finish(s, s.Host.Platform.ReplaceExtension(e.path, e.input(), e.has(lastOnly)))
}

// cmake_path(NORMAL_PATH <path-var> [OUTPUT_VARIABLE <out-var>])
func normalPath(s *core.State, args []core.Value) error {
	var e edit
	if err := e.start(s, args, 0, 0); err != nil {
		return err
	}
	return e.finish(s, s.Host.Paths().Normalize(e.path))
}

// cmake_path(RELATIVE_PATH <path-var> [BASE_DIRECTORY <input>] [OUTPUT_VARIABLE <out-var>])
func relativePath(s *core.State, args []core.Value) error {
	var e edit
	if err := e.start(s, args, baseDirectory, 0); err != nil {
		return err
	}
	return e.finish(s, s.Host.Platform.RelativeTo(e.path, e.baseDir(s)))
}

// cmake_path(ABSOLUTE_PATH <path-var> [BASE_DIRECTORY <input>] [NORMALIZE] [OUTPUT_VARIABLE <out-var>])
func absolutePath(s *core.State, args []core.Value) error {
	var e edit
	if err := e.start(s, args, baseDirectory|normalize, 0); err != nil {
		return err
	}
	return e.finish(s, e.normalized(s, s.Host.Paths().Absolute(e.path, e.baseDir(s))))
}

// cmake_path(NATIVE_PATH <path-var> [NORMALIZE] <out-var>)
func nativePath(s *core.State, args []core.Value) error {
	var o options
	if err := o.parse(args[1:], normalize, 1, 1); err != nil {
		return err
	}
	p, err := pathIn(s, args[0])
	if err != nil {
		return err
	}
	pl := s.Host.Platform
	return store(s, o.inputs[0], pl.ToNative(o.normalized(s, p)))
}

// cmake_path(CONVERT <input> TO_CMAKE_PATH_LIST|TO_NATIVE_PATH_LIST <out-var> [NORMALIZE])
func pathConvert(s *core.State, args []core.Value) error {
	var o options
	if err := o.parse(args[3:], normalize, 0, 0); err != nil {
		return err
	}
	pl := s.Host.Platform
	var converted []string
	switch action := args[1].String(); action {
	case "TO_CMAKE_PATH_LIST":
		for _, entry := range pl.Entries(args[0].String()) {
			for _, p := range value.Split(entry, false) {
				converted = append(converted, o.normalized(s, pl.FromNative(p)))
			}
		}
		return store(s, args[2], strings.Join(converted, ";"))
	case "TO_NATIVE_PATH_LIST":
		for _, p := range args[0].Words() {
			converted = append(converted, pl.ToNative(o.normalized(s, p)))
		}
		return store(s, args[2], strings.Join(converted, pl.ListSeparator()))
	default:
		return fmt.Errorf("the conversion must be TO_CMAKE_PATH_LIST or TO_NATIVE_PATH_LIST, not %q", action)
	}
}
