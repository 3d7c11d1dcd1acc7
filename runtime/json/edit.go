package json

import (
	"math"

	"github.com/cm2go/cm2go/internal/runtime/core"
	"github.com/cm2go/cm2go/internal/runtime/jsontree"
)

// REMOVE <json-string> [<member|index>...] <member|index>
func remove(s *core.State, document core.Value, path []core.Value) (core.Value, error) {
	root, err := parsed(s, document)
	if err != nil {
		return core.Value{}, err
	}
	if len(path) == 0 {
		return core.Value{}, fail("missing member or index to remove")
	}
	return editParent(root, path, func(parent jsontree.Node) (jsontree.Node, error) {
		switch parent.Kind() {
		case jsontree.Object:
			if i, found := parent.Find(path[len(path)-1].String()); found {
				return parent.Remove(i), nil
			}
			return parent, nil
		case jsontree.Array:
			i, err := lastIndex(path, parent.Len())
			if err != nil {
				return parent, err
			}
			return parent.Remove(i), nil
		}
		return parent, failAt(path[:len(path)-1], "REMOVE needs to be called with an element of type ARRAY or OBJECT, got %s", parent.Kind())
	})
}

// SET <json-string> [<member|index>...] <member|index> <value>
func set(s *core.State, document core.Value, args []core.Value) (core.Value, error) {
	root, err := parsed(s, document)
	switch {
	case err != nil:
		return core.Value{}, err
	case len(args) == 0:
		return core.Value{}, fail("missing new value remove")
	case len(args) == 1:
		return core.Value{}, fail("missing member name to add")
	}
	path := args[:len(args)-1]
	return editParent(root, path, func(parent jsontree.Node) (jsontree.Node, error) {
		child, err := parsed(s, args[len(path)])
		if err != nil {
			return parent, err
		}
		return setEntry(parent, path, child)
	})
}

// setEntry gives parent the entry that the last step of path names. Any index
// past the end of an array appends.
func setEntry(parent jsontree.Node, path []core.Value, child jsontree.Node) (jsontree.Node, error) {
	switch parent.Kind() {
	case jsontree.Object:
		name := path[len(path)-1].String()
		i, found := parent.Find(name)
		if found {
			return parent.Replace(i, child), nil
		}
		return parent.Insert(i, name, child), nil
	case jsontree.Array:
		i, err := lastIndex(path, math.MaxUint32)
		if err != nil {
			return parent, err
		}
		if i < parent.Len() {
			return parent.Replace(i, child), nil
		}
		return parent.Insert(parent.Len(), "", child), nil
	}
	return parent, fail("SET needs to be called with an element of type OBJECT or ARRAY, got " + parent.Kind().String())
}

// A change returns the edited version of a value.
type change func(jsontree.Node) (jsontree.Node, error)

// editParent returns the document with a change made to the value that all but
// the last step of path lead to.
func editParent(root jsontree.Node, path []core.Value, apply change) (core.Value, error) {
	root, err := editAt(root, path[:len(path)-1], 0, apply)
	if err != nil {
		return core.Value{}, err
	}
	return printed(root)
}

// editAt follows path from n, which its first depth steps led to.
func editAt(n jsontree.Node, path []core.Value, depth int, apply change) (jsontree.Node, error) {
	if depth == len(path) {
		return apply(n)
	}
	i, err := position(n, path[:depth+1])
	if err != nil {
		return n, err
	}
	_, child := n.At(i)
	if child, err = editAt(child, path, depth+1, apply); err != nil {
		return n, err
	}
	return n.Replace(i, child), nil
}
