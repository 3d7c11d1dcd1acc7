package archive

import (
	"errors"
	"fmt"
	"strings"

	"github.com/cm2go/cm2go/internal/dialect"
	"github.com/cm2go/cm2go/internal/runtime/host"
	"github.com/cm2go/cm2go/internal/runtime/toolmode"
	"github.com/cm2go/cm2go/runtime/archive/internal/codec"
)

// tarTool is cmake -E tar.
func tarTool(h *host.Host, args []string) int {
	if len(args) < 2 {
		return toolmode.WrongUsage
	}
	var t tarCommand
	var found problems
	if err := t.parse(h, args); err != nil {
		found.add(err)
	} else {
		found = t.run(h)
	}
	for _, problem := range found {
		fmt.Fprintf(h.Stderr, "CMake Error: tar: %v\n", problem)
	}
	return min(len(found), 1)
}

// tarCommand is a command line of cmake -E tar.
type tarCommand struct {
	creation      // its output and paths serve the other actions too
	action   rune // c, t or x
	touch    bool
	methods  []codec.Method
	level    *string
}

func (t *tarCommand) run(h *host.Host) problems {
	r := reading{input: t.output, patterns: t.paths, verbose: t.verbose, touch: t.touch}
	var found problems
	var verb string
	switch t.action {
	case 'c':
		if len(t.paths) == 0 {
			fmt.Fprintln(h.Stderr, "tar: No files or directories specified")
		}
		found, verb = t.creation.run(h), "create"
	case 't':
		found, verb = r.list(h), "list"
	case 'x':
		found, verb = r.extract(h, h.Dir), "extract"
	default:
		return problems{errors.New("say what to do: c to create, t to list, or x to extract")}
	}
	if len(found) > 0 {
		found.add(fmt.Errorf("could not %s the archive %q", verb, t.output))
	}
	return found
}

// parse reads FLAGS ARCHIVE [OPTION]... [--] [PATH]...
func (t *tarCommand) parse(h *host.Host, args []string) error {
	t.output, t.format = args[1], formatPaxRestricted
	for i, arg := range args[2:] {
		if arg == "--" {
			t.paths = append(t.paths, args[i+3:]...)
			break
		}
		if !strings.HasPrefix(arg, "--") {
			t.paths = append(t.paths, arg)
		} else if err := t.parseOption(h, arg); err != nil {
			return err
		}
	}
	t.parseFlags(h, args[0])

	if len(t.methods) > 0 {
		if err := t.setMethod(t.methods[0], h.Version); err != nil {
			return err
		}
	}
	if len(t.methods) > 1 {
		return errors.New("only one compression method may be given")
	}
	if t.level != nil {
		return t.setLevel(*t.level, h.Version)
	}
	return nil
}

func (t *tarCommand) parseFlags(h *host.Host, flags string) {
	for _, flag := range strings.TrimPrefix(flags, "-") {
		switch flag {
		case 'c', 't', 'x':
			t.action = flag
		case 'z':
			t.methods = append(t.methods, codec.GZip)
		case 'j':
			t.methods = append(t.methods, codec.BZip2)
		case 'J':
			t.methods = append(t.methods, codec.XZ)
		case 'v':
			t.verbose = true
		case 'f':
		default:
			fmt.Fprintf(h.Stderr, "tar: Unknown argument: %c\n", flag)
		}
	}
}

func (t *tarCommand) parseOption(h *host.Host, arg string) error {
	modern := h.Version.Has(dialect.ArchiveMethods)
	name, value, hasValue := strings.Cut(arg, "=")
	if hasValue {
		name += "="
	}
	switch {
	case name == "--zstd":
		t.methods = append(t.methods, codec.Zstd)
	case name == "--touch":
		t.touch = true
	case name == "--mtime=":
		t.mtime = value
	case name == "--files-from=":
		return t.readFileList(h, value)
	case name == "--format=" && (modern || value != string(formatRaw)):
		t.compression.Method = codec.None // that of an earlier --format
		return t.setFormat(value)
	case modern && name == "--lzma":
		t.methods = append(t.methods, codec.LZMA)
	case modern && name == "--cmake-tar-compression-method=":
		method, err := methodNamed(value)
		t.methods = append(t.methods, method)
		return err
	case modern && name == "--cmake-tar-compression-level=":
		t.level = &value
	case modern && name == "--cmake-tar-threads=":
		threads, ok := leadingNumber(value)
		if !ok {
			return fmt.Errorf("the number of threads is %q, which is not a number", value)
		}
		t.compression.Threads = max(threads, 0)
	default:
		return fmt.Errorf("unknown option %s", arg)
	}
	return nil
}

func methodNamed(name string) (codec.Method, error) {
	switch name {
	case "none", "store":
		return codec.None, nil
	case "deflate", "gzip":
		return codec.GZip, nil
	case "bzip2":
		return codec.BZip2, nil
	case "lzma":
		return codec.LZMA, nil
	case "lzma2", "xz":
		return codec.XZ, nil
	case "zstd":
		return codec.Zstd, nil
	case "ppmd":
		return 0, noPPMd()
	}
	return 0, fmt.Errorf("unknown compression method %q", name)
}

// readFileList adds the paths in a file that has one to a line.
func (t *tarCommand) readFileList(h *host.Host, name string) error {
	list, err := h.ReadFile(name)
	if err != nil {
		return failure("read the list of files", name, err)
	}
	for line := range strings.SplitSeq(string(list), "\n") {
		line = strings.TrimSuffix(line, "\r")
		if path, ok := strings.CutPrefix(line, "--add-file="); ok {
			t.paths = append(t.paths, path)
		} else if strings.HasPrefix(line, "-") {
			return fmt.Errorf("%s has the line %q; write a name that starts with a dash as --add-file=NAME", name, line)
		} else if line != "" {
			t.paths = append(t.paths, line)
		}
	}
	return nil
}
