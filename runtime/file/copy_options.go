package file

import (
	"errors"
	"fmt"
	"io/fs"
	"strings"

	"github.com/cm2go/cm2go/internal/runtime/core"
	"github.com/cm2go/cm2go/internal/runtime/fileops"
	"github.com/cm2go/cm2go/internal/runtime/glob"
	"github.com/cm2go/cm2go/internal/runtime/regex"
	"github.com/cm2go/cm2go/internal/runtime/textops"
	"github.com/cm2go/cm2go/internal/runtime/value"
)

// copyOptions are the arguments that file(COPY) and file(INSTALL) share.
type copyOptions struct {
	files                             []string
	destination, filesFromDir         string
	filesMatching, followSymlinkChain bool
	useSourcePermissions              bool
	fileMode, directoryMode           givenMode
	rules                             []matchRule

	// expect takes the next argument that is not a keyword. It is nil when
	// only a keyword may follow.
	expect func(arg string) error
}

// A givenMode is the permissions after a keyword. If there are none, the
// source's own are kept.
type givenMode struct {
	bits  fs.FileMode
	given bool
}

// A matchRule is a PATTERN or REGEX with the options that follow it.
type matchRule struct {
	regex   *regex.Regexp
	exclude bool
	mode    givenMode
}

// parse reads the arguments. keyword acts on an argument if it is a keyword.
func (o *copyOptions) parse(args []core.Value, keyword func(word string) (bool, error)) error {
	o.expectFiles()
	for _, arg := range args {
		word := arg.String()
		expect := o.expect
		o.expect = nil
		known, err := keyword(word)
		if !known {
			if o.expect = expect; expect == nil {
				return unknownArgument(word)
			}
			err = expect(word)
		}
		if err != nil {
			return err
		}
	}
	if o.destination == "" {
		return errors.New("DESTINATION must be given")
	}
	return nil
}

// keyword acts on a keyword of file(COPY).
func (o *copyOptions) keyword(s *core.State, word string) (known bool, err error) {
	switch word {
	case "PATTERN":
		// A pattern matches whole components at the end of the path.
		o.expectOne(func(arg string) error { return o.addRule(s, "/"+glob.Regex(arg)+"$") })
		return true, nil
	case "REGEX":
		o.expectOne(func(arg string) error { return o.addRule(s, arg) })
		return true, nil
	case "EXCLUDE", "PERMISSIONS":
		if len(o.rules) == 0 {
			return true, fmt.Errorf("%s must follow a PATTERN or REGEX", word)
		}
		if rule := &o.rules[len(o.rules)-1]; word == "EXCLUDE" {
			rule.exclude = true
		} else {
			o.expectMode(&rule.mode)
		}
		return true, nil
	case "FOLLOW_SYMLINK_CHAIN":
		o.followSymlinkChain = true
		return true, nil

	case "DESTINATION":
		o.expectOne(func(arg string) error {
			if o.destination = arg; arg != "" {
				o.destination = fullPath(s, arg)
			}
			return nil
		})
	case "FILES_FROM_DIR":
		o.expectOne(func(arg string) error {
			o.filesFromDir = s.Host.Paths().ToSlashes(fullPath(s, arg))
			return nil
		})
	case "FILE_PERMISSIONS":
		o.expectMode(&o.fileMode)
	case "DIRECTORY_PERMISSIONS":
		o.expectMode(&o.directoryMode)
	case "USE_SOURCE_PERMISSIONS":
		o.useSourcePermissions = true
	case "NO_SOURCE_PERMISSIONS":
		o.useSourcePermissions = false
	case "FILES_MATCHING":
		o.filesMatching = true
	default:
		return false, nil
	}
	return true, o.checkBeforeRules(word)
}

func (o *copyOptions) checkBeforeRules(keyword string) error {
	if len(o.rules) > 0 {
		return fmt.Errorf("%s must come before any PATTERN or REGEX", keyword)
	}
	return nil
}

func (o *copyOptions) expectOne(take func(arg string) error) {
	o.expect = func(arg string) error {
		o.expect = nil
		return take(arg)
	}
}

func (o *copyOptions) expectFiles() {
	o.expect = func(arg string) error {
		o.files = append(o.files, arg)
		return nil
	}
}

func (o *copyOptions) expectMode(mode *givenMode) {
	mode.given = true
	o.expect = func(arg string) error {
		bit, err := fileops.ParsePermissions([]string{arg})
		mode.bits |= bit
		return err
	}
}

func (o *copyOptions) addRule(s *core.State, pattern string) error {
	if foldsCase(s) {
		pattern = textops.Lower(pattern)
	}
	re, err := s.Regex(value.Text(pattern))
	s.PrintRegexNotice(err)
	o.rules = append(o.rules, matchRule{regex: re})
	return err
}

// useDefaultModes fills in the permissions that neither a keyword nor the
// source is to supply.
func (o *copyOptions) useDefaultModes(fileMode fs.FileMode) {
	if o.useSourcePermissions {
		return
	}
	if !o.fileMode.given {
		o.fileMode.bits = fileMode
	}
	if !o.directoryMode.given {
		o.directoryMode.bits = executableMode
	}
}

// match applies the rules to the full path of a source.
func (o *copyOptions) match(s *core.State, path string) (mode fs.FileMode, excluded bool) {
	subject := path
	if foldsCase(s) {
		subject = textops.Lower(path)
	}
	matched := false
	for _, rule := range o.rules {
		if rule.regex.Matches(subject) {
			matched = true
			excluded = excluded || rule.exclude
			mode |= rule.mode.bits
		}
	}
	if !matched && o.filesMatching {
		return 0, !s.Host.IsDir(path)
	}
	return mode, excluded
}

// locate returns the full path of one of the files, and the directory that
// receives it. A final slash gives an empty name: the content of a directory
// is then copied without the directory.
func (o *copyOptions) locate(s *core.State, file string) (from, toDir, name string, err error) {
	from, toDir = file, o.destination
	switch relative := file != "" && !s.Host.Platform.IsAbsolute(file); {
	case o.filesFromDir != "" && !relative:
		return "", "", "", fmt.Errorf("with FILES_FROM_DIR, %q must be a relative path", file)
	case o.filesFromDir != "":
		from = o.filesFromDir + "/" + file
		if dir := s.Host.Platform.Dir(file); dir != "" {
			toDir += "/" + dir
		}
	case relative:
		from = fullPath(s, file)
	}
	from = strings.ReplaceAll(from, `\`, "/")
	if strings.HasPrefix(from, "~") {
		home, _, _ := strings.Cut(from, "/")
		from = s.Host.Paths().ToSlashes(home) + from[len(home):]
	}
	name = from[strings.LastIndexByte(from, '/')+1:]
	if len(from) > 1 {
		from = strings.TrimSuffix(from, "/")
	}
	return from, toDir, name, nil
}
