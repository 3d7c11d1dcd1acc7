package json

import (
	"strconv"
	"strings"

	"github.com/cm2go/cm2go/internal/runtime/core"
	"github.com/cm2go/cm2go/internal/runtime/jsontree"
	"github.com/cm2go/cm2go/internal/runtime/value"
)

// GET <json-string> [<member|index>...]
func get(s *core.State, document core.Value, path []core.Value) (core.Value, error) {
	n, err := lookup(s, document, path)
	switch {
	case err != nil:
		return core.Value{}, err
	case n.IsContainer():
		return printed(n)
	case n.Kind() == jsontree.Boolean:
		return value.Flag(n.Scalar() == "true", "ON", "OFF"), nil
	}
	return detached(n.Scalar()), nil
}

// detached copies a piece of a document, so that it does not keep the whole alive.
func detached(piece string) core.Value { return value.Text(strings.Clone(piece)) }

// GET_RAW <json-string> [<member|index>...]
func getRaw(s *core.State, document core.Value, path []core.Value) (core.Value, error) {
	n, err := lookup(s, document, path)
	if err != nil {
		return core.Value{}, err
	}
	return printed(n)
}

// TYPE <json-string> [<member|index>...]
func typeOf(s *core.State, document core.Value, path []core.Value) (core.Value, error) {
	n, err := lookup(s, document, path)
	return value.Text(n.Kind().String()), err
}

// MEMBER <json-string> [<member|index>...] <index>
func member(s *core.State, document core.Value, args []core.Value) (core.Value, error) {
	path := args[:max(len(args)-1, 0)]
	n, err := lookup(s, document, path)
	switch {
	case err != nil:
		return core.Value{}, err
	case len(args) == 0:
		return core.Value{}, fail("missing member index")
	case n.Kind() != jsontree.Object:
		return core.Value{}, failAt(path, "MEMBER needs to be called with an element of type OBJECT, got %s", n.Kind())
	}
	i, err := lastIndex(args, n.Len())
	if err != nil {
		return core.Value{}, err
	}
	name, _ := n.At(i)
	return detached(name), nil
}

// LENGTH <json-string> [<member|index>...]
func length(s *core.State, document core.Value, path []core.Value) (core.Value, error) {
	n, err := lookup(s, document, path)
	if err != nil {
		return core.Value{}, err
	}
	if !n.IsContainer() {
		return core.Value{}, failAt(path, "LENGTH needs to be called with an element of type ARRAY or OBJECT, got %s", n.Kind())
	}
	return value.Int(int64(n.Len())), nil
}

// EQUAL <json-string1> <json-string2>
func equal(s *core.State, document core.Value, args []core.Value) (core.Value, error) {
	a, err := parsed(s, document)
	if err != nil {
		return core.Value{}, err
	}
	if len(args) == 0 {
		return core.Value{}, fail("missing second json string argument")
	}
	b, err := parsed(s, args[0])
	return value.Flag(jsontree.Equal(a, b), "ON", "OFF"), err
}

// STRING_ENCODE <string>
func stringEncode(_ *core.State, text core.Value, _ []core.Value) (core.Value, error) {
	return printed(jsontree.NewString(text.String()))
}

// lookup returns the value at the end of a path into a document.
func lookup(s *core.State, document core.Value, path []core.Value) (jsontree.Node, error) {
	n, err := parsed(s, document)
	for depth := 1; err == nil && depth <= len(path); depth++ {
		var i int
		if i, err = position(n, path[:depth]); err == nil {
			_, n = n.At(i)
		}
	}
	return n, err
}

// position returns which entry of n the last step of path names.
func position(n jsontree.Node, path []core.Value) (int, error) {
	step := path[len(path)-1]
	switch n.Kind() {
	case jsontree.Array:
		return lastIndex(path, n.Len())
	case jsontree.Object:
		if i, found := n.Find(step.String()); found {
			return i, nil
		}
		return 0, failAt(path, "member '%s' not found", join(path, " "))
	}
	return 0, failAt(path, "invalid path '%s', need element of OBJECT or ARRAY type to lookup '%s' got %s",
		join(path, " "), step.String(), n.Kind())
}

// lastIndex reads the last step of path as an index below limit. As in CMake,
// space and a plus sign may lead, and only the low 32 bits count.
func lastIndex(path []core.Value, limit int) (int, error) {
	step := path[len(path)-1]
	index, ok := step.Integer()
	if !ok || index < 0 {
		digits := strings.TrimPrefix(strings.TrimLeft(step.String(), " \t\n\v\f\r"), "+")
		n, err := strconv.ParseUint(digits, 10, 64)
		if err != nil {
			return 0, failAt(path, "expected an array index, got: '%s'", step.String())
		}
		index = int64(n)
	}
	if i := int(uint32(index)); i < limit {
		return i, nil
	}
	return 0, failAt(path, "expected an index less than %d got '%s'", limit, step.String())
}
