package configure

import (
	"errors"
	"fmt"
	"io/fs"
	"strings"

	"github.com/cm2go/cm2go/internal/runtime/core"
	"github.com/cm2go/cm2go/internal/runtime/fileops"
	"github.com/cm2go/cm2go/internal/runtime/value"
)

// fileOptions holds what follows the two files in a call of configure_file.
type fileOptions struct {
	layout
	copyOnly            bool
	sourcePermissions   bool
	noSourcePermissions bool
	filePermissions     bool
	permissionNames     []string
}

// configure_file(<input> <output> [<permissions>] [COPYONLY] [ESCAPE_QUOTES] [@ONLY] [NEWLINE_STYLE <style>])
func configureFile(s *core.State, args []core.Value) error {
	words := value.Texts(args)
	input, output := fullPath(s, words[0]), fullPath(s, words[1])
	if s.Host.IsDir(input) {
		return fmt.Errorf("the input %s is a directory, not a file", input)
	}
	if s.Host.IsDir(output) {
		output += "/" + s.Host.Platform.Name(words[0])
	}
	if err := s.CheckWritable(); err != nil {
		return err
	}
	o := fileOptions{layout: layout{endLastLine: true}}
	if err := o.readNewlineStyle(words); err != nil {
		return err
	}
	unknown := o.parse(words[2:])
	if o.copyOnly && o.newline != "" {
		return errors.New("COPYONLY and NEWLINE_STYLE exclude each other")
	}
	if o.filePermissions && (o.sourcePermissions || o.noSourcePermissions) {
		return errors.New("FILE_PERMISSIONS excludes USE_SOURCE_PERMISSIONS and NO_SOURCE_PERMISSIONS")
	}
	if len(unknown) > 0 {
		s.AuthorWarn("configure_file: ignoring unknown arguments: " + strings.Join(unknown, " "))
	}
	mode, err := o.permissions()
	if err != nil {
		return err
	}
	return o.produce(s, input, output, mode)
}

// parse reads the options, and returns the arguments that it does not know.
func (o *fileOptions) parse(words []string) (unknown []string) {
	inPermissions := false
	for _, word := range words {
		var flag *bool
		switch word {
		case "COPYONLY":
			flag = &o.copyOnly
		case "ESCAPE_QUOTES":
			flag = &o.EscapeQuotes
		case "@ONLY":
			flag = &o.AtOnly
		case "USE_SOURCE_PERMISSIONS":
			flag = &o.sourcePermissions
		case "NO_SOURCE_PERMISSIONS":
			flag = &o.noSourcePermissions
		case "FILE_PERMISSIONS":
			// Once a flag has ended the list, it cannot be taken up again.
			inPermissions = inPermissions || !o.filePermissions
			o.filePermissions = true
		case "IMMEDIATE", "NEWLINE_STYLE", "UNIX", "LF", "DOS", "WIN32", "CRLF":
			// The first no longer means anything, and the others have been read.
		default:
			if inPermissions {
				o.permissionNames = append(o.permissionNames, word)
			} else {
				unknown = append(unknown, word)
			}
		}
		if flag != nil {
			*flag, inPermissions = true, false
		}
	}
	return unknown
}

// permissions returns the mode that the options ask for, or 0 for the input's.
func (o *fileOptions) permissions() (fs.FileMode, error) {
	switch {
	case o.sourcePermissions && o.noSourcePermissions:
		return 0, errors.New("USE_SOURCE_PERMISSIONS and NO_SOURCE_PERMISSIONS exclude each other")
	case o.noSourcePermissions:
		return 0o644, nil
	case o.filePermissions && len(o.permissionNames) == 0:
		return 0, errors.New("FILE_PERMISSIONS needs at least one permission")
	}
	return fileops.ParsePermissions(o.permissionNames)
}

func (o *fileOptions) produce(s *core.State, input, output string, mode fs.FileMode) error {
	info, err := s.Host.Stat(input)
	if err != nil {
		return reportApart(s, fileError("read", input, err))
	}
	if mode == 0 {
		mode = fileops.Permissions(info.Mode())
	}
	if o.copyOnly {
		if err := fileops.CopyIfDifferent(s.Host, input, output); err != nil {
			return fileError("copy "+input+" to", output, err)
		}
		return setMode(output, mode)
	}
	data, err := s.Host.ReadFile(input)
	if err != nil {
		return reportApart(s, fileError("read", input, err))
	}
	template := value.Bytes(data).String()
	if hasWideBOM(template) {
		return fmt.Errorf("%s starts with the byte-order mark of UTF-16 or UTF-32; a template must be UTF-8", input)
	}
	return o.write(s, template, func(text string) error {
		if err := update(s.Host, output, text, mode); err != nil {
			return reportUnwritable(s, err, output)
		}
		return setMode(output, mode)
	})
}

// hasWideBOM tests for three marks, as that of UTF-32LE starts with UTF-16LE's.
func hasWideBOM(text string) bool {
	return strings.HasPrefix(text, "\xFE\xFF") || strings.HasPrefix(text, "\xFF\xFE") || strings.HasPrefix(text, "\x00\x00\xFE\xFF")
}
