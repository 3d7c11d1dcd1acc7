package file

import (
	"bufio"
	"bytes"
	"fmt"
	"io"

	"github.com/cm2go/cm2go/internal/policy"
	"github.com/cm2go/cm2go/internal/runtime/core"
	"github.com/cm2go/cm2go/internal/runtime/fileops"
	"github.com/cm2go/cm2go/internal/runtime/filestrings"
	"github.com/cm2go/cm2go/internal/runtime/regex"
	"github.com/cm2go/cm2go/internal/runtime/value"
)

type stringsOptions struct {
	filestrings.Options
	regex           *regex.Regexp
	noHexConversion bool
}

// readStrings is file(STRINGS <filename> <variable> <options>...).
func readStrings(s *core.State, args []core.Value) error {
	options, err := parseStringsOptions(s, args[2:])
	if err != nil {
		return err
	}
	path := fullPath(s, args[0].String())
	in, err := openInput(s, path)
	if err != nil {
		return err
	}
	defer in.Close()

	var found filestrings.Result
	if !in.info.IsDir() && in.startAt(0) {
		if found, err = scanStrings(s, in, options); err != nil {
			return cannot("read", path, err)
		}
	}
	if found.Selected && s.Policy(policy.StringsSetsMatches) == policy.New {
		s.ReplaceMatches(value.Text(found.LastSelected), options.regex.Find(found.LastSelected))
	}
	s.Assign(args[1], found.Strings.OrEmpty())
	return nil
}

func scanStrings(s *core.State, in *input, options stringsOptions) (filestrings.Result, error) {
	const smallest, largest = 1 << 10, 64 << 10
	reader := bufio.NewReaderSize(in, int(min(smallest+in.info.Size(), largest)))
	if !options.noHexConversion && filestrings.IsHexFile(reader) {
		if data, ok := convertHexFile(s, reader); ok {
			reader.Reset(bytes.NewReader(data))
		} else if _, err := in.Seek(0, io.SeekStart); err == nil {
			reader.Reset(in)
		} else {
			return filestrings.Result{}, err
		}
	}
	if options.regex != nil {
		options.Filter = options.regex.Matches
	}
	return filestrings.Scan(reader, options.Options)
}

// convertHexFile decodes by way of a file in CMakeFiles, as CMake does. Where
// that directory is missing, as it usually is for a script, nothing is converted.
func convertHexFile(s *core.State, in io.Reader) ([]byte, bool) {
	dir := s.SourceDir() + "/CMakeFiles"
	if !s.Host.IsDir(dir) {
		return nil, false
	}
	data, ok := filestrings.DecodeHexFile(in)
	err := fileops.WriteFile(dir+"/FileCommandStringsBinaryFile", string(data))
	return data, ok && err == nil
}

func parseStringsOptions(s *core.State, args []core.Value) (stringsOptions, error) {
	var o stringsOptions
	o.LimitInput, o.LimitOutput = filestrings.NoLimit, filestrings.NoLimit
	pending := "" // the keyword that awaits a value; it may never get one
	for _, arg := range args {
		switch word := arg.String(); word {
		case "LENGTH_MINIMUM", "LENGTH_MAXIMUM", "LIMIT_COUNT", "LIMIT_INPUT", "LIMIT_OUTPUT", "REGEX", "ENCODING":
			pending = word
			continue
		case "NEWLINE_CONSUME":
			o.NewlineConsume = true
		case "NO_HEX_CONVERSION":
			o.noHexConversion = true
		default:
			if err := o.set(s, pending, arg); err != nil {
				return o, err
			}
		}
		pending = ""
	}
	return o, nil
}

func (o *stringsOptions) set(s *core.State, keyword string, arg core.Value) (err error) {
	switch text := arg.String(); keyword {
	case "LENGTH_MINIMUM":
		o.LengthMinimum, err = parseCount(keyword, text)
	case "LENGTH_MAXIMUM":
		o.LengthMaximum, err = parseCount(keyword, text)
	case "LIMIT_COUNT":
		o.LimitCount, err = parseCount(keyword, text)
	case "LIMIT_INPUT":
		o.LimitInput, err = parseCount(keyword, text)
	case "LIMIT_OUTPUT":
		o.LimitOutput, err = parseCount(keyword, text)
	case "ENCODING":
		var ok bool
		if o.Encoding, ok = filestrings.ParseEncoding(text); !ok {
			err = fmt.Errorf("ENCODING must be UTF-8, UTF-16LE, UTF-16BE, UTF-32LE or UTF-32BE, not %q", text)
		}
	case "REGEX":
		o.regex, err = s.Regex(arg)
		s.PrintRegexNotice(err)
		if err == nil && s.Policy(policy.StringsSetsMatches) == policy.Unset && s.WantsPolicyWarning("CMAKE_POLICY_WARNING_CMP0159") {
			s.WarnPolicy(policy.StringsSetsMatches, "CMAKE_MATCH_<n> keep their values; under the NEW behaviour they describe the last match.")
		}
	default:
		err = unknownArgument(text)
	}
	return err
}

// parseCount reads a number as C's scanf does: what follows it is ignored, and
// it wraps to 32 bits.
func parseCount(keyword, text string) (int, error) {
	n, used, _ := value.ScanInt(text)
	if used == 0 || int32(n) < 0 {
		return 0, fmt.Errorf("%s must be a number that is not negative, not %q", keyword, text)
	}
	return int(int32(n)), nil
}
