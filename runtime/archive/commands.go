package archive

import (
	"cmp"
	"errors"
	"fmt"

	"github.com/cm2go/cm2go/internal/dialect"
	"github.com/cm2go/cm2go/internal/runtime/core"
	"github.com/cm2go/cm2go/internal/runtime/fileops"
	"github.com/cm2go/cm2go/runtime/archive/internal/codec"
)

// archiveCreate is file(ARCHIVE_CREATE).
func archiveCreate(s *core.State, args []core.Value) error {
	var c creation
	var formatName, compression, level, threads, dir string
	keywords := core.Keywords{
		{Name: "OUTPUT", One: &c.output},
		{Name: "PATHS", Many: &c.paths},
		{Name: "FORMAT", One: &formatName},
		{Name: "COMPRESSION", One: &compression},
		{Name: "COMPRESSION_LEVEL", One: &level},
		{Name: "MTIME", One: &c.mtime},
		{Name: "WORKING_DIRECTORY", One: &dir},
		{Name: "VERBOSE", Flag: &c.verbose},
	}
	if s.Has(dialect.ArchiveMethods) {
		keywords = append(keywords, core.Keyword{Name: "THREADS", One: &threads})
	}
	if err := keywords.Parse(args).Check("PATHS", "MTIME"); err != nil {
		return err
	}
	if len(c.paths) == 0 {
		return errors.New("PATHS must name something to archive")
	}
	if err := c.setFormat(cmp.Or(formatName, string(formatPaxRestricted))); err != nil {
		return err
	}
	if compression != "" {
		method, err := compressionNamed(compression, s.Host.Version)
		if err == nil {
			err = c.setMethod(method, s.Host.Version)
		}
		if err != nil {
			return err
		}
	}
	if level != "" {
		if err := c.setLevel(level, s.Host.Version); err != nil {
			return err
		}
	}
	if threads != "" {
		var ok bool
		if c.compression.Threads, ok = leadingNumber(threads); !ok || c.compression.Threads < 0 {
			return fmt.Errorf("THREADS must be 0 or more, not %q", threads)
		}
	}
	h := s.Host
	if dir != "" && h.IsDir(dir) { // CMake ignores one that it cannot enter
		h = h.Child(dir, h.Stdin, h.Stdout, h.Stderr)
	}
	return conclude(s, c.run(h), "create", c.output)
}

// compressionNamed reads the value of COMPRESSION.
func compressionNamed(name string, v dialect.Version) (codec.Method, error) {
	switch modern := v.Has(dialect.ArchiveMethods); {
	case name == "None":
		return codec.None, nil
	case name == "GZip", modern && name == "Deflate":
		return codec.GZip, nil
	case name == "BZip2":
		return codec.BZip2, nil
	case name == "XZ", modern && name == "LZMA2":
		return codec.XZ, nil
	case name == "Zstd":
		return codec.Zstd, nil
	case modern && name == "LZMA":
		return codec.LZMA, nil
	case modern && name == "PPMd":
		return 0, noPPMd()
	}
	return 0, fmt.Errorf("unknown COMPRESSION %q", name)
}

// archiveExtract is file(ARCHIVE_EXTRACT).
func archiveExtract(s *core.State, args []core.Value) error {
	var r reading
	var destination string
	var listOnly bool
	parsed := core.Keywords{
		{Name: "INPUT", One: &r.input},
		{Name: "DESTINATION", One: &destination},
		{Name: "PATTERNS", Many: &r.patterns},
		{Name: "LIST_ONLY", Flag: &listOnly},
		{Name: "VERBOSE", Flag: &r.verbose},
		{Name: "TOUCH", Flag: &r.touch},
	}.Parse(args)
	if err := parsed.Check("PATTERNS"); err != nil {
		return err
	}
	if listOnly {
		return conclude(s, r.list(s.Host), "list", r.input)
	}
	dir := s.Host.Abs(cmp.Or(destination, "."))
	if err := fileops.MakeDirectory(dir); err != nil {
		return failure("create the directory", destination, err)
	}
	return conclude(s, r.extract(s.Host, dir), "extract", r.input)
}

func conclude(s *core.State, found problems, verb, name string) error {
	if len(found) == 0 {
		return nil
	}
	if err := s.Host.Context.Err(); err != nil {
		return err
	}
	for _, problem := range found {
		s.PlainError(problem.Error())
	}
	return fmt.Errorf("could not %s the archive %q", verb, name)
}
