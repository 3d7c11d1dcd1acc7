package file

import (
	"errors"
	"fmt"
	"io/fs"
	"slices"
	"strings"

	"github.com/cm2go/cm2go/internal/runtime/core"
	"github.com/cm2go/cm2go/internal/runtime/value"
)

// installOptions are what file(INSTALL) adds to file(COPY). Most are not in the
// manual, and serve the install scripts that CMake generates.
type installOptions struct {
	kind     string // the value of TYPE
	rename   string
	optional bool
	messages []string // which of MESSAGE_ALWAYS, MESSAGE_LAZY and MESSAGE_NEVER
	always   bool     // CMAKE_INSTALL_ALWAYS
	mode     installMode
}

// An installMode is a value of CMAKE_INSTALL_MODE. The zero one copies.
type installMode struct {
	relative, absolute bool // the kinds of link to try, in this order
	orCopy             bool
}

// installFiles is file(INSTALL <files>... DESTINATION <dir> <options>...).
func installFiles(s *core.State, args []core.Value) error {
	manifestVariable := s.Var("CMAKE_INSTALL_MANIFEST_FILES")
	manifest := s.Get(manifestVariable).OrEmpty()
	defer func() { s.Set(manifestVariable, manifest) }()

	c := &copier{s: s}
	if err := c.parseInstall(args); err != nil {
		return err
	}
	destDir := s.Host.Paths().ToSlashes(s.Host.Env.Get("DESTDIR"))
	if err := c.prepareDestination(destDir); err != nil {
		return err
	}
	// CMake makes these checks only once the destination exists.
	if len(c.messages) > 1 {
		return fmt.Errorf("%s conflicts with %s", c.messages[0], c.messages[1])
	}
	var err error
	if c.mode, err = parseInstallMode(s.Host.Env.Get("CMAKE_INSTALL_MODE")); err != nil {
		return err
	}
	c.report = func(to string, directory, upToDate bool) {
		c.announce(to, upToDate)
		if !directory {
			manifest = value.Append(manifest, value.Text(strings.TrimPrefix(to, destDir)))
		}
	}
	return c.run()
}

func (c *copier) parseInstall(args []core.Value) error {
	c.kind = "FILE"
	if err := c.parse(args, c.installKeyword); err != nil {
		return err
	}
	if c.rename != "" && (c.filesFromDir != "" || len(c.files) > 1 || c.kind != "FILE" && c.kind != "PROGRAM") {
		return errors.New("RENAME takes one file of TYPE FILE or PROGRAM, and no FILES_FROM_DIR")
	}
	c.useDefaultModes(c.defaultFileMode())
	c.always = value.Text(c.s.Host.Env.Get("CMAKE_INSTALL_ALWAYS")).IsOn()
	return nil
}

// installKeyword acts on a keyword of file(INSTALL).
func (c *copier) installKeyword(word string) (known bool, err error) {
	switch word {
	case "TYPE":
		c.expectOne(c.setKind)
	case "FILES":
		c.expectFiles()
	case "RENAME":
		c.expectOne(func(arg string) error {
			c.rename = arg
			return nil
		})
	case "OPTIONAL":
		c.optional = true
	case "MESSAGE_ALWAYS", "MESSAGE_LAZY", "MESSAGE_NEVER":
		if !slices.Contains(c.messages, word) {
			c.messages = append(c.messages, word)
		}
	case "PERMISSIONS":
		if len(c.rules) > 0 {
			return c.keyword(c.s, word)
		}
		c.expectMode(&c.fileMode)
	case "DIR_PERMISSIONS":
		c.expectMode(&c.directoryMode)
	case "COMPONENTS", "CONFIGURATIONS", "PROPERTIES":
		return true, fmt.Errorf("%s is no longer an option; generate this script again with a newer CMake", word)
	default:
		return c.keyword(c.s, word)
	}
	return true, c.checkBeforeRules(word)
}

func (c *copier) setKind(kind string) error {
	kinds := []string{"FILE", "PROGRAM", "EXECUTABLE", "STATIC_LIBRARY", "SHARED_LIBRARY", "MODULE", "DIRECTORY"}
	if !slices.Contains(kinds, kind) {
		return fmt.Errorf("TYPE must be one of %s, not %q", strings.Join(kinds, ", "), kind)
	}
	c.kind = kind
	return nil
}

func (c *copier) defaultFileMode() fs.FileMode {
	switch c.kind {
	case "PROGRAM", "EXECUTABLE":
		return executableMode
	case "SHARED_LIBRARY", "MODULE":
		if !c.s.Lookup("CMAKE_INSTALL_SO_NO_EXE").IsOn() {
			return executableMode
		}
	}
	return plainMode
}

func parseInstallMode(text string) (installMode, error) {
	switch kind, orCopy := strings.CutSuffix(text, "_OR_COPY"); {
	case text == "" || text == "COPY":
		return installMode{}, nil
	case kind == "SYMLINK":
		return installMode{relative: true, absolute: true, orCopy: orCopy}, nil
	case kind == "REL_SYMLINK":
		return installMode{relative: true, orCopy: orCopy}, nil
	case kind == "ABS_SYMLINK":
		return installMode{absolute: true, orCopy: orCopy}, nil
	}
	return installMode{}, fmt.Errorf("the environment variable CMAKE_INSTALL_MODE has the unknown value %q", text)
}

// prepareDestination moves the destination below destDir, and creates it.
func (c *copier) prepareDestination(destDir string) error {
	if destDir != "" {
		rooted := c.destination
		if len(rooted) > 1 && rooted[0] != '/' && rooted[1] == ':' {
			rooted = rooted[2:]
		}
		if !strings.HasPrefix(rooted, "/") || strings.HasPrefix(c.destination, "//") {
			return fmt.Errorf("with DESTDIR set, DESTINATION must be a full path that is not on the network, not %q", c.destination)
		}
		c.destination = destDir + rooted
	}
	if c.kind == "DIRECTORY" {
		return nil
	}
	return c.makeParents(c.destination)
}

// announce prints what happens to a file, whatever the log level.
func (c *copier) announce(to string, upToDate bool) {
	switch {
	case slices.Contains(c.messages, "MESSAGE_NEVER"):
	case !upToDate:
		c.s.PrintStatus("Installing: " + to)
	case !slices.Contains(c.messages, "MESSAGE_LAZY"):
		c.s.PrintStatus("Up-to-date: " + to)
	}
}

// linkInstead installs a file as a link if CMAKE_INSTALL_MODE asks for that. If
// it reports false and no error, the file is still to be copied.
func (c *copier) linkInstead(from, to string) (bool, error) {
	if c.mode == (installMode{}) {
		return false, nil
	}
	target, err := c.installLinkTarget(from, to)
	if err == nil {
		err = c.makeSymlink(target, to)
	}
	if err != nil && c.mode.orCopy {
		return false, nil
	}
	return true, err
}

func (c *copier) installLinkTarget(from, to string) (string, error) {
	if c.mode.relative {
		platform := c.s.Host.Platform
		toDir := platform.Dir(c.s.Host.Abs(to))
		// CMake wants the very same spelling back, so a ".." rules a source out.
		if relative := platform.Relative(toDir, from); platform.Collapse(relative, toDir) == from {
			return relative, nil
		}
	}
	if c.mode.absolute {
		return from, nil
	}
	return "", fmt.Errorf("cannot find a relative path from %q to %q", to, from)
}
