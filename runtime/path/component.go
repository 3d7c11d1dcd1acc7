package path

import (
	"fmt"
	"strings"

	"github.com/cm2go/cm2go/internal/runtime/core"
	"github.com/cm2go/cm2go/internal/runtime/paths"
	"github.com/cm2go/cm2go/internal/runtime/value"
)

// get_filename_component(<var> <FileName> <mode> [BASE_DIR <dir>] [PROGRAM_ARGS <arg_var>] [CACHE])
func getFilenameComponent(s *core.State, args []core.Value) error {
	mode, rest := args[2].String(), args[3:]
	cached := len(rest) > 0 && rest[len(rest)-1].Is("CACHE")
	if cached {
		if known := s.LookupOf(args[0]); known.IsSet() && !known.IsNotFound() {
			return nil
		}
	}
	define := func(name core.Value, text string) {
		switch {
		case !cached:
			s.Assign(name, value.Text(text))
		case mode == "PATH":
			s.DefineCache(name.String(), value.Text(text), "FILEPATH", "", false)
		default:
			s.DefineCache(name.String(), value.Text(text), "STRING", "", false)
		}
	}

	sys := s.Host.Paths()
	file, err := replaceRegistryKeys(sys.Platform, args[1].String())
	if err != nil {
		return err
	}
	var result string
	switch mode {
	case "DIRECTORY", "PATH":
		result = sys.Dir(file)
	case "NAME":
		result = sys.Name(file)
	case "EXT":
		_, result = cutExtension(sys.Name(file), strings.IndexByte)
	case "NAME_WE":
		result, _ = cutExtension(sys.Name(file), strings.IndexByte)
	case "LAST_EXT":
		_, result = cutExtension(sys.Name(file), strings.LastIndexByte)
	case "NAME_WLE":
		result, _ = cutExtension(sys.Name(file), strings.LastIndexByte)
	case "ABSOLUTE", "REALPATH":
		base := lastValueOf("BASE_DIR", rest, value.Text(s.SourceDir()))
		if result = sys.Collapse(file, base.String()); mode == "REALPATH" {
			result = resolveLinks(s, result)
		}
	case "PROGRAM":
		program, arguments, complete := locateCommand(s, file)
		if complete {
			result = program
		}
		name := lastValueOf("PROGRAM_ARGS", rest, core.Value{})
		if result != "" && arguments != "" && !name.IsEmpty() {
			define(name, arguments)
		}
	default:
		return fmt.Errorf("unknown component %q", mode)
	}
	define(args[0], result)
	return nil
}

// cutExtension splits name at the dot that index finds. Unlike in cmake_path, a
// leading dot counts.
func cutExtension(name string, index func(string, byte) int) (stem, extension string) {
	if dot := index(name, '.'); dot >= 0 {
		return name[:dot], name[dot:]
	}
	return name, ""
}

// lastValueOf returns what follows the last keyword in args. The command
// ignores every argument that it does not know.
func lastValueOf(keyword string, args []core.Value, fallback core.Value) core.Value {
	for i := 0; i+1 < len(args); i++ {
		if args[i].Is(keyword) {
			i++
			fallback = args[i]
		}
	}
	return fallback
}

// replaceRegistryKeys puts "/registry", CMake's mark for a value that it cannot
// read, in place of each [HKEY...].
func replaceRegistryKeys(pl paths.Platform, file string) (string, error) {
	if strings.IndexByte(file, '[') < 0 {
		return file, nil
	}
	var out strings.Builder
	for {
		before, key, opened := strings.Cut(file, "[HKEY")
		_, after, closed := strings.Cut(key, "]")
		if !opened || !closed {
			return out.String() + file, nil
		}
		if pl == paths.Windows {
			return "", fmt.Errorf("reading the Windows registry for %q is not supported by cm2go", file)
		}
		out.WriteString(before + "/registry")
		file = after
	}
}
