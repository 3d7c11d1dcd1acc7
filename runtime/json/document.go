package json

import (
	"errors"
	"slices"

	"github.com/cm2go/cm2go/internal/dialect"
	"github.com/cm2go/cm2go/internal/runtime/core"
	"github.com/cm2go/cm2go/internal/runtime/jsontree"
	"github.com/cm2go/cm2go/internal/runtime/value"
)

// A tree is the form of a value whose text is the printed tree.
type tree struct{ root jsontree.Node }

func (t *tree) Text() string {
	text, _ := jsontree.Print(t.root) // cannot fail, as the root RoundTrips
	return text
}

// printed returns the text of n, which it puts off making if that cannot be
// told from making it now.
func printed(n jsontree.Node) (core.Value, error) {
	if n.IsContainer() && n.RoundTrips() {
		return value.Deferred(&tree{n}), nil
	}
	text, err := jsontree.Print(n)
	return value.Text(text), err
}

// parsed returns the tree of a JSON text.
func parsed(s *core.State, document core.Value) (jsontree.Node, error) {
	if t, ok := document.Form().(*tree); ok {
		return t.root, nil
	}
	text := document.String()
	recent := core.Local[cache](s).shelfFor(text)
	if root, ok := recent.find(text); ok {
		return root, nil
	}
	root, err := jsontree.Parse(text, s.Host.Version)
	if syntax, ok := errors.AsType[jsontree.SyntaxError](err); ok {
		if s.Has(dialect.JSONErrorShowsDocument) {
			return root, fail("failed parsing json string:\n" + text + "\n" + string(syntax))
		}
		return root, fail("failed parsing json string: " + string(syntax))
	}
	if err == nil && root.IsContainer() {
		recent.add(text, root)
	}
	return root, err
}

const (
	shelfDocuments = 8        // the most documents on a shelf
	shelfBytes     = 32 << 20 // the most text on a shelf, besides its two newest documents
)

// A cache remembers the documents that a run parsed last. It shelves them by
// size, so that a stream of small ones cannot push out one that is dear to parse.
type cache struct{ small, medium, large shelf }

func (c *cache) shelfFor(text string) *shelf {
	switch {
	case len(text) < 1<<10:
		return &c.small
	case len(text) < 32<<10:
		return &c.medium
	}
	return &c.large
}

// A shelf holds documents, the most recently used first.
type shelf []document

type document struct {
	text string
	root jsontree.Node
}

// find hashes nothing. Go compares the lengths of two strings and then their
// addresses, so a text that comes from the same variable is found at once.
func (sh shelf) find(text string) (jsontree.Node, bool) {
	for i := range sh {
		if sh[i].text == text {
			root := sh[i].root
			copy(sh[1:], sh[:i])
			sh[0] = document{text, root} // this copy of the text is the likely next key
			return root, true
		}
	}
	return jsontree.Node{}, false
}

func (sh *shelf) add(text string, root jsontree.Node) {
	*sh = slices.Insert(*sh, 0, document{text, root})
	size := 0
	for i := 2; i < len(*sh); i++ {
		if size += len((*sh)[i].text); i == shelfDocuments || size > shelfBytes {
			*sh = slices.Delete(*sh, i, len(*sh))
		}
	}
}
