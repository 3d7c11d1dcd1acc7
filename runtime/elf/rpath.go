package elf

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"strings"
	"time"

	"github.com/cm2go/cm2go/internal/runtime/core"
	"github.com/cm2go/cm2go/internal/runtime/fileops"
	"github.com/cm2go/cm2go/internal/runtime/host"
)

// parseEdit reads FILE and the other keywords. All that take a value are required.
func parseEdit(args []core.Value, others ...core.Keyword) (name string, err error) {
	keywords := append(core.Keywords{{Name: "FILE", One: &name}}, others...)
	parsed := keywords.Parse(args)
	if err := checkKeywords(keywords, parsed); err != nil {
		return "", err
	}
	for _, keyword := range keywords {
		if keyword.One != nil && !parsed.Has(keyword.Name) || name == "" {
			return "", fmt.Errorf("%s must be given", keyword.Name)
		}
	}
	return name, nil
}

// rpathChange is file(RPATH_CHANGE).
func rpathChange(s *core.State, args []core.Value) error {
	var c change
	name, err := parseEdit(args,
		core.Keyword{Name: "OLD_RPATH", One: &c.old},
		core.Keyword{Name: "NEW_RPATH", One: &c.new},
		core.Keyword{Name: "INSTALL_REMOVE_ENVIRONMENT_RPATH", Flag: &c.dropEnvironment})
	if err != nil {
		return err
	}
	return editSearchPaths(s, name, c.new, c.apply)
}

// change replaces the part of a search path that the build put there.
type change struct {
	old, new        string
	dropEnvironment bool // what the toolchain put before that part goes too
}

func (c change) apply(current string) (result string, changes bool, err error) {
	at := indexEntries(current, c.old)
	if at < 0 {
		if indexEntries(current, c.new) >= 0 {
			return "", false, nil
		}
		return "", false, fmt.Errorf("it is %q, which lacks the expected %q", current, c.old)
	}
	before, after := current[:at], current[at+len(c.old):]
	if c.dropEnvironment {
		before = ""
	} else if c.new == "" && after == "" {
		before = strings.TrimSuffix(before, ":")
	}
	return before + c.new + after, true, nil
}

// indexEntries returns where a run of whole entries starts in a search path, or -1.
func indexEntries(path, entries string) int {
	if path == "" {
		return -1
	}
	return strings.Index(":"+path+":", ":"+entries+":")
}

// rpathSet is file(RPATH_SET).
func rpathSet(s *core.State, args []core.Value) error {
	var wanted string
	name, err := parseEdit(args, core.Keyword{Name: "NEW_RPATH", One: &wanted})
	if err != nil {
		return err
	}
	return editSearchPaths(s, name, wanted, func(current string) (string, bool, error) {
		return wanted, current != wanted, nil
	})
}

// An editor says what becomes of one search path.
type editor func(current string) (result string, changes bool, err error)

func editSearchPaths(s *core.State, name, wanted string, edit editor) error {
	if !isFile(s.Host, name) {
		return noSuchFile(name)
	}
	o, err := load(s.Host, name, parseELF)
	if err != nil {
		if wanted == "" { // a script, say, has no search path to take away
			return nil
		}
		return err
	}
	patches, err := o.edit(wanted, edit)
	if err == nil {
		err = applyPatches(s.Host, name, patches)
	}
	if err != nil {
		return fmt.Errorf("cannot set the runtime path of %q to %q: %w", name, wanted, err)
	}
	if len(patches) > 0 {
		s.Status(`Set non-toolchain portion of runtime path of "` + name + `" to "` + wanted + `"`)
	}
	return nil
}

func (o *object) edit(wanted string, edit editor) ([]patch, error) {
	paths := o.searchPaths()
	if len(paths) == 0 {
		if wanted == "" || o.dynamic == nil {
			return nil, nil
		}
		return nil, errors.New("the file has no RPATH or RUNPATH to overwrite")
	}
	var patches []patch
	allEmpty := true
	for _, path := range paths {
		text, changes, err := edit(path.text)
		if err != nil {
			return nil, err
		}
		allEmpty = allEmpty && changes && text == ""
		if !changes {
			continue
		}
		if len(text) >= path.room {
			return nil, fmt.Errorf("the result has %d bytes, and the file has room for %d", len(text), path.room-1)
		}
		patches = append(patches, path.rewrite(text))
	}
	if allEmpty {
		return o.removal(), nil
	}
	return patches, nil
}

// applyPatches changes a file in place. It keeps the file's time, by which the
// next installation sees that it is up to date.
func applyPatches(h *host.Host, name string, patches []patch) error {
	if len(patches) == 0 {
		return nil
	}
	file, err := os.OpenFile(h.Abs(name), os.O_WRONLY, 0)
	if err != nil {
		return err
	}
	defer file.Close()
	before, err := file.Stat()
	if err != nil {
		return err
	}
	for _, p := range patches {
		if _, err := file.WriteAt(p.data, p.offset); err != nil {
			return err
		}
	}
	if err := file.Close(); err != nil {
		return err
	}
	_ = os.Chtimes(h.Abs(name), time.Time{}, before.ModTime()) // only its owner may, and the change stands
	return nil
}

// rpathRemove is file(RPATH_REMOVE).
func rpathRemove(s *core.State, args []core.Value) error {
	name, err := parseEdit(args)
	if err != nil {
		return err
	}
	if !isFile(s.Host, name) {
		return noSuchFile(name)
	}
	var patches []patch
	if o, err := load(s.Host, name, parseELF); err == nil {
		patches = o.removal()
	}
	if err := applyPatches(s.Host, name, patches); err != nil {
		return fmt.Errorf("cannot remove the runtime path of %q: %w", name, err)
	}
	if len(patches) > 0 {
		s.Status(`Removed runtime path from "` + name + `"`)
	}
	return nil
}

// rpathCheck is file(RPATH_CHECK). It deletes an installed file that has
// another search path, so that the file is installed anew.
func rpathCheck(s *core.State, args []core.Value) error {
	var wanted string
	name, err := parseEdit(args, core.Keyword{Name: "RPATH", One: &wanted})
	if err != nil || !isFile(s.Host, name) {
		return err
	}
	var path *searchPath
	if o, err := load(s.Host, name, parseELF); err == nil {
		path = cmp.Or(o.rpath, o.runpath)
	}
	matches := wanted == ""
	if path != nil {
		matches = wanted != "" && indexEntries(path.text, wanted) >= 0
	}
	if !matches {
		_ = fileops.RemoveFile(s.Host.Abs(name)) // installing over it reports a failure
	}
	return nil
}
