// Package jsontree reads, edits and prints JSON the way string(JSON) does.
//
// encoding/json cannot serve, because scripts see every habit of the library
// inside CMake: it accepts comments, trailing commas and text after the
// document, sorts members by name, has a layout of its own, and hands its error
// messages to ERROR_VARIABLE.
//
// A tree is immutable. An edit copies only the way to the change and shares the
// rest, so it takes logarithmic time and every earlier version stays valid.
package jsontree

import (
	"unicode/utf8"

	"github.com/cm2go/cm2go/internal/limits"
)

// Kind is the type of a JSON value.
type Kind uint8

// The kinds of value.
const (
	Null Kind = iota
	Boolean
	Number
	String
	Array
	Object
)

// String names the kind as string(JSON TYPE) does.
func (k Kind) String() string {
	return [...]string{"NULL", "BOOLEAN", "NUMBER", "STRING", "ARRAY", "OBJECT"}[k]
}

// A Node is a JSON value. The zero Node is null.
type Node struct {
	kind Kind
	// lossy is set if a string or name in here may be invalid UTF-8, which does
	// not survive printing.
	lossy  bool
	scalar string
	*container
}

// A container holds the elements of an array, or the members of an object in
// order of name.
type container struct {
	entries sequence
	extent  extent
}

// An extent measures a tree, to bound its printed size without printing it.
type extent struct {
	values int
	bytes  int // in scalars and names
	depth  int // an upper bound: removing an entry does not lower it
}

// NewString returns the string value with the given content.
func NewString(content string) Node {
	return Node{kind: String, scalar: content, lossy: !utf8.ValidString(content)}
}

// Kind returns the type of n.
func (n Node) Kind() Kind { return n.kind }

// IsContainer reports whether n is an array or an object.
func (n Node) IsContainer() bool { return n.container != nil }

// Scalar returns the content of a string, the printed form of a number or a
// boolean, and "" for any other value.
func (n Node) Scalar() string { return n.scalar }

// Len returns the number of entries in an array or object.
func (n Node) Len() int { return n.entries.size }

// At returns entry i of an array or object, and its name in an object.
func (n Node) At(i int) (name string, child Node) {
	e := n.entries.at(i)
	return e.name, e.node
}

// Find returns the position at which an object has, or would have, a member.
func (n Node) Find(name string) (i int, found bool) { return n.entries.find(name) }

// Replace returns the array or object with child as the value of entry i.
func (n Node) Replace(i int, child Node) Node {
	old := n.entries.at(i)
	edited := n.holding(n.entries.replace(i, entry{old.name, child}))
	edited.discount(old)
	edited.count(&entry{old.name, child})
	return edited
}

// Insert returns the array or object with a new entry at position i. For an
// object, i must come from Find; for an array, name must be empty.
func (n Node) Insert(i int, name string, child Node) Node {
	added := entry{name, child}
	edited := n.holding(n.entries.insert(i, added))
	edited.count(&added)
	return edited
}

// Remove returns the array or object without entry i.
func (n Node) Remove(i int) Node {
	edited := n.holding(n.entries.remove(i))
	edited.discount(n.entries.at(i))
	return edited
}

func (n Node) holding(entries sequence) Node {
	n.container = &container{entries, n.extent}
	return n
}

func (n Node) measure() extent {
	if n.IsContainer() {
		return n.extent
	}
	return extent{values: 1, bytes: len(n.scalar), depth: 1}
}

// count adds an entry to the measures of a container that is not yet shared.
func (n *Node) count(e *entry) {
	m := e.node.measure()
	n.extent.values += m.values
	n.extent.bytes += m.bytes + len(e.name)
	n.extent.depth = max(n.extent.depth, m.depth+1)
	n.lossy = n.lossy || e.node.lossy || !utf8.ValidString(e.name)
}

func (n *Node) discount(e *entry) {
	m := e.node.measure()
	n.extent.values -= m.values
	n.extent.bytes -= m.bytes + len(e.name)
}

// RoundTrips reports whether n is certain to print, and the text to parse back
// to an equal tree. If so, n can stand in for that text.
func (n Node) RoundTrips() bool {
	// A value takes at most three indented lines, and a byte at most a \u escape.
	m := n.measure()
	longest := m.values*(6*m.depth+12) + 6*m.bytes
	return !n.lossy && m.depth <= limits.Nesting && m.values <= maxValues && longest <= limits.ValueSize
}

// Equal reports whether a and b are the same value. An integer never equals a
// number written with a fraction or an exponent.
func Equal(a, b Node) bool {
	switch {
	case a.kind != b.kind:
		return false
	case a.kind == Number && isRealZero(a.scalar):
		return isRealZero(b.scalar)
	case a.container == b.container:
		return a.scalar == b.scalar
	case a.Len() != b.Len():
		return false
	}
	for i := range a.Len() {
		x, y := a.entries.at(i), b.entries.at(i)
		if x.name != y.name || !Equal(x.node, y.node) {
			return false
		}
	}
	return true
}

func isRealZero(number string) bool { return number == "0.0" || number == "-0.0" }
