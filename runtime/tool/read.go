package tool

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/cm2go/cm2go/internal/dialect"
	"github.com/cm2go/cm2go/internal/runtime/fileops"
	"github.com/cm2go/cm2go/internal/runtime/hashes"
	"github.com/cm2go/cm2go/internal/runtime/host"
	"github.com/cm2go/cm2go/internal/runtime/toolmode"
)

// An input is a file or standard input, whose reading ends with the run.
type input struct {
	ctx context.Context
	io.ReadCloser
}

func (in input) Read(p []byte) (int, error) {
	if err := in.ctx.Err(); err != nil {
		return 0, err
	}
	return in.ReadCloser.Read(p)
}

// open opens a file, or standard input if the name is "-" and dashIsStdin is set.
func open(h *host.Host, name string, dashIsStdin bool) (input, error) {
	if name == "-" && dashIsStdin {
		return input{h.Context, io.NopCloser(h.Stdin)}, nil
	}
	file, err := h.Open(name)
	return input{h.Context, file}, err
}

// readInto writes what open finds to w.
func readInto(w io.Writer, h *host.Host, name string, dashIsStdin bool) error {
	in, err := open(h, name, dashIsStdin)
	if err != nil {
		return err
	}
	defer in.Close()
	_, err = io.Copy(w, in)
	return err
}

func cat(h *host.Host, args []string) int {
	if len(args) == 0 {
		return toolmode.WrongUsage
	}
	options := true
	return forEach(args, func(arg string) int {
		switch {
		case arg == "-":
			options = false
		case options && arg == "--":
			options = false
			return 0
		case options && strings.HasPrefix(arg, "-"):
			return fail(h, "CMake Error: %s: option not handled", arg)
		case !h.Exists(arg):
			return fail(h, "CMake Error: %s: no such file or directory (ignoring)", arg)
		case h.IsDir(arg):
			return fail(h, "CMake Error: %s: is a directory (ignoring)", arg)
		}
		err := readInto(h.Stdout, h, arg, true)
		switch {
		case h.Context.Err() != nil:
			return 1
		case err != nil:
			return fail(h, "CMake Error: %s: %s (ignoring)", arg, strings.ToLower(fileops.ErrorText(err)))
		}
		return 0
	})
}

func md5sum(h *host.Host, args []string) int    { return checksums(h, "MD5", args) }
func sha1sum(h *host.Host, args []string) int   { return checksums(h, "SHA1", args) }
func sha224sum(h *host.Host, args []string) int { return checksums(h, "SHA224", args) }
func sha256sum(h *host.Host, args []string) int { return checksums(h, "SHA256", args) }
func sha384sum(h *host.Host, args []string) int { return checksums(h, "SHA384", args) }
func sha512sum(h *host.Host, args []string) int { return checksums(h, "SHA512", args) }

// checksums prints a line for each file, and returns how many it could not read.
func checksums(h *host.Host, algorithm string, files []string) int {
	if len(files) == 0 {
		return toolmode.WrongUsage
	}
	hash, _ := hashes.New(algorithm)
	dashIsStdin := h.Version.Has(dialect.ChecksumStandardInput)
	failures := 0
	for _, file := range files {
		hash.Reset()
		if h.IsDir(file) {
			failures += fail(h, "Error: %s is a directory", file)
		} else if err := readInto(hash, h, file, dashIsStdin); err != nil {
			failures += fail(h, "%s: %s", file, fileops.ErrorText(err))
		} else {
			failures += printText(h, fmt.Sprintf("%x  %s\n", hash.Sum(nil), file))
		}
		// A second "-" is a file of that name.
		dashIsStdin = dashIsStdin && file != "-"
	}
	return failures
}

const compareArguments = "[--ignore-eol] FILE FILE"

func compareFiles(h *host.Host, args []string) int {
	var differ bool
	switch {
	case len(args) == 2:
		differ = fileops.Differ(h, args[0], args[1])
	case len(args) != 3:
		return toolmode.WrongUsage
	case args[0] == "--ignore-eol":
		differ = linesDiffer(h, args[1], args[2])
	default:
		fail(h, "CMake Error: -E compare_files has no option %q\nUsage: cmake -E compare_files %s", args[0], compareArguments)
		return 2
	}
	if differ {
		return 1
	}
	return 0
}

// linesDiffer compares two files without regard to how their lines end. A file
// that cannot be read differs from any other.
func linesDiffer(h *host.Host, first, second string) bool {
	var texts [2]lineText
	for i, name := range [...]string{first, second} {
		in, err := open(h, name, false)
		if err != nil {
			return true
		}
		defer in.Close()
		texts[i].r = bufio.NewReader(in)
	}
	for {
		a, errA := texts[0].next()
		b, errB := texts[1].next()
		if errA != nil || errB != nil || a != b {
			return !errors.Is(errA, io.EOF) || !errors.Is(errB, io.EOF)
		}
	}
}

// lineText reads a file as if each line, the last too, ended with a line feed alone.
type lineText struct {
	r      *bufio.Reader
	inLine bool
}

func (t *lineText) next() (byte, error) {
	c, err := t.r.ReadByte()
	if err == nil && c == '\r' {
		t.inLine = true
		if following, _ := t.r.Peek(1); len(following) == 0 || following[0] == '\n' {
			c, err = t.r.ReadByte()
		}
	}
	if errors.Is(err, io.EOF) && t.inLine {
		c, err = '\n', nil
	}
	t.inLine = err == nil && c != '\n'
	return c, err
}
