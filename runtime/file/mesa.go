package file

import (
	"errors"
	"fmt"
	"strings"

	"github.com/cm2go/cm2go/internal/policy"
	"github.com/cm2go/cm2go/internal/runtime/core"
	"github.com/cm2go/cm2go/internal/runtime/fileops"
)

// useMangledMesa is use_mangled_mesa(<from> <to>). It copies Mesa's headers, and
// makes the copies include each other instead of the system's OpenGL.
func useMangledMesa(s *core.State, args []core.Value) error {
	if err := s.CheckRetired(policy.NoMangledMesa, "it has no successor"); err != nil {
		return err
	}
	if len(args) != 2 {
		return errors.New("needs the directory of Mesa's headers and one for their copies")
	}
	from, to := args[0].String(), args[1].String()
	if !s.Host.Exists(from + "/gl.h") {
		return fmt.Errorf("%q has no gl.h", from)
	}
	entries, err := s.Host.ReadDir(from)
	if err != nil {
		return err
	}
	for _, entry := range entries {
		if !strings.HasSuffix(entry.Name(), ".h") {
			continue
		}
		header, err := s.Host.ReadFile(from + "/" + entry.Name())
		if err != nil {
			return err
		}
		var text strings.Builder
		for line := range strings.Lines(string(header)) {
			text.WriteString(redirectInclude(strings.TrimRight(line, "\r\n"), to) + "\n")
		}
		if err := writeText(s, to+"/"+entry.Name(), []string{text.String()}, fileops.WriteFile); err != nil {
			return err
		}
	}
	return nil
}

// redirectInclude points a line that includes an OpenGL header at dir.
func redirectInclude(line, dir string) string {
	rest, isDirective := strings.CutPrefix(strings.TrimLeft(line, " \t"), "#")
	rest, isInclude := strings.CutPrefix(strings.TrimLeft(rest, " \t"), "include")
	rest = strings.TrimLeft(rest, " \t")
	if !isDirective || !isInclude || strings.IndexAny(rest, `<"`) != 0 {
		return line
	}
	end := strings.IndexAny(rest[1:], `>"`)
	name := rest[1 : 1+max(end, 0)]
	if !strings.Contains(name, "gl") && !strings.Contains(name, "GL") && !strings.Contains(name, "xmesa") {
		return line
	}
	for _, folder := range [...]string{"GL/", "gl/", `GL\`, `gl\`} {
		if _, below, ok := strings.Cut(name, folder); ok {
			name = below
			break
		}
	}
	return `#include "` + dir + "/" + name + `"`
}
