package archive

import (
	"archive/tar"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/cm2go/cm2go/internal/runtime/glob"
	"github.com/cm2go/cm2go/internal/runtime/host"
)

// reading is a request to list or to extract an archive.
type reading struct {
	input    string
	patterns []string // none selects every member
	verbose  bool
	touch    bool
}

// each visits the selected members until one fails. A pattern that selects
// nothing is a problem too.
func (r *reading) each(h *host.Host, visit func(*tar.Header, io.Reader) problems) (found problems) {
	if slices.Contains(r.patterns, "") {
		return problems{errors.New("an empty pattern selects nothing")}
	}
	in, err := openInput(h, r.input)
	if err != nil {
		return problems{failure("read", r.input, err)}
	}
	defer in.close()
	selection := newSelection(r.patterns)
	for len(found) == 0 {
		header, err := in.Next()
		if err == io.EOF {
			break
		}
		if err == nil {
			err = h.Context.Err()
		}
		if err != nil {
			found.add(failure("read", r.input, err))
		} else if selection.has(header.Name) {
			found = visit(header, stoppable{h.Context, in})
		}
	}
	for i, p := range selection {
		if !p.used {
			found.add(fmt.Errorf("no member matches %q", r.patterns[i]))
		}
	}
	return found
}

// A pattern selects the members that it matches, and all that is below them.
type pattern struct {
	itself, below string
	used          bool
}

type selection []pattern

func newSelection(patterns []string) selection {
	s := make(selection, len(patterns))
	for i, text := range patterns {
		text = strings.NewReplacer(`\*`, "[*]", `\?`, "[?]", `\[`, "[[]", `\]`, "]", `\\`, `\`).Replace(text)
		text, anchored := strings.CutSuffix(strings.TrimPrefix(text, "^"), "$")
		s[i].itself = flatten(text)
		if s[i].below = s[i].itself; !anchored {
			s[i].below += flatSeparator + "*"
		}
	}
	return s
}

func (s selection) has(name string) bool {
	if len(s) == 0 {
		return true
	}
	name = flatten(name)
	selected := false
	for i := range s {
		p := &s[i]
		if (!selected || !p.used) && (glob.Match(p.itself, name, false) || glob.Match(p.below, name, false)) {
			p.used, selected = true, true
		}
	}
	return selected
}

// flatSeparator stands for a slash, which wildcards match here and not in a glob.
const flatSeparator = "\x00"

// flatten drops the components of a name that say nothing, and joins the rest
// with flatSeparator.
func flatten(name string) string {
	components := slices.DeleteFunc(strings.Split(name, "/"), func(c string) bool { return c == "" || c == "." })
	flat := strings.Join(components, flatSeparator)
	if strings.HasPrefix(name, "/") {
		return flatSeparator + flat
	}
	return flat
}
