package archive

import (
	"errors"
	"fmt"
	"strconv"
	"strings"
	"time"

	"github.com/cm2go/cm2go/internal/dialect"
	"github.com/cm2go/cm2go/internal/runtime/host"
	"github.com/cm2go/cm2go/internal/runtime/value"
	"github.com/cm2go/cm2go/runtime/archive/internal/codec"
	"github.com/cm2go/cm2go/runtime/archive/internal/date"
)

// format is a kind of archive, as scripts spell it.
type format string

const (
	format7Zip          format = "7zip"
	formatGNUTar        format = "gnutar"
	formatPax           format = "pax"
	formatPaxRestricted format = "paxr"
	formatRaw           format = "raw"
	formatZip           format = "zip"
)

// compressesMembers reports whether compression is part of the format, and not
// applied to the archive as a whole.
func (f format) compressesMembers() bool { return f == formatZip || f == format7Zip }

// creation is a request to make an archive. Its setters must be called in
// order: format, method, level.
type creation struct {
	output      string
	paths       []string
	format      format
	compression codec.Options
	mtime       string
	verbose     bool
}

func (c *creation) setFormat(name string) error {
	switch c.format = format(name); c.format {
	case format7Zip:
		c.compression.Method = codec.LZMA
	case formatZip:
		c.compression.Method = codec.GZip
	case formatGNUTar, formatPax, formatPaxRestricted, formatRaw:
	default:
		return fmt.Errorf("unknown archive format %q", name)
	}
	return nil
}

func (c *creation) setMethod(method codec.Method, v dialect.Version) error {
	if c.format.compressesMembers() && !v.Has(dialect.ArchiveMethods) {
		return fmt.Errorf("the format %s has a compression of its own", c.format)
	}
	c.compression.Method = method
	return nil
}

func (c *creation) setLevel(text string, v dialect.Version) error {
	if c.compression.Method == codec.None || c.format.compressesMembers() && !v.Has(dialect.ArchiveMethods) {
		return errors.New("a compression level needs a compression method")
	}
	highest := 9
	if c.compression.Method == codec.Zstd && c.format != formatZip {
		highest = 19
	}
	level, ok := leadingNumber(text)
	if !ok || level < 0 || level > highest {
		return fmt.Errorf("the compression level must be from 0 to %d, not %q", highest, text)
	}
	c.compression.Level = level
	return nil
}

func noPPMd() error { return errors.New("compression with PPMd is not supported by cm2go") }

// leadingNumber reads the integer that text starts with, as CMake does.
func leadingNumber(text string) (int, bool) {
	n, used, fits := value.ScanInt(text)
	return int(n), used > 0 && fits
}

// memberTimes says which times stand in for those of the files. A zero time
// replaces nothing.
type memberTimes struct {
	modified time.Time
	others   time.Time // of access and of change
}

func (c *creation) times(h *host.Host) (memberTimes, error) {
	if c.mtime != "" {
		moment, ok := parseMtime(h, c.mtime)
		if !ok {
			return memberTimes{}, fmt.Errorf("cannot read %q as a date; one form is \"2024-12-31 23:59:59 UTC\"", c.mtime)
		}
		return memberTimes{modified: moment}, nil
	}
	if seconds, err := strconv.ParseInt(h.Env.Get("SOURCE_DATE_EPOCH"), 10, 64); err == nil {
		return memberTimes{time.Unix(seconds, 0), time.Unix(seconds, 0)}, nil
	}
	return memberTimes{}, nil
}

func parseMtime(h *host.Host, text string) (time.Time, bool) {
	wide := h.Version.Has(dialect.WideArchiveDates)
	if digits, ok := strings.CutPrefix(text, "@"); ok && wide {
		seconds, err := strconv.ParseInt(digits, 10, 64)
		return time.Unix(seconds, 0), err == nil
	}
	moment, ok := date.Parse(text, localNow(h))
	return moment, ok && moment.Unix() >= 0 && (wide || moment.Year() < 2038)
}
