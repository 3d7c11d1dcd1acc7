package property

import (
	"errors"
	"fmt"

	"github.com/cm2go/cm2go/internal/dialect"
	"github.com/cm2go/cm2go/internal/runtime/core"
	"github.com/cm2go/cm2go/internal/runtime/value"
)

// A query is the arguments of get_property after the variable.
type query struct {
	scope          scope
	name, property string
	ownerKeyword   string
	asks           string // SET, DEFINED, BRIEF_DOCS, FULL_DOCS, or "" for the value
}

// getProperty is get_property(<variable> <scope> [<name>] PROPERTY <property> [SET|DEFINED|BRIEF_DOCS|FULL_DOCS]).
func getProperty(s *core.State, args []core.Value) error {
	// This is the form that scripts use in their loops.
	if len(args) == 4 && args[1].Is("GLOBAL") && args[2].Is("PROPERTY") {
		if name := args[3].String(); name != "" && name != "PROPERTY" && !isQuestion(name) {
			s.SetOrUnset(s.VarOf(args[0]), globalProperty(s, name))
			return nil
		}
	}
	var q query
	if err := q.parse(s, args[1:]); err != nil {
		return err
	}
	ofDefinition := q.asks != "" && q.asks != "SET"
	if q.ownerKeyword != "" && !(ofDefinition && s.Has(dialect.LateSourceDirectoryCheck)) {
		return noOwner(q.ownerKeyword)
	}
	if ofDefinition {
		s.Assign(args[0], q.definition())
		return nil
	}
	v, err := q.lookup(s)
	if err != nil {
		return err
	}
	if q.asks == "SET" {
		v = value.Bit(v.IsSet())
	}
	s.SetOrUnset(s.VarOf(args[0]), v)
	return nil
}

func isQuestion(word string) bool {
	return word == "SET" || word == "DEFINED" || word == "BRIEF_DOCS" || word == "FULL_DOCS"
}

func (q *query) parse(s *core.State, args []core.Value) (err error) {
	if q.scope, err = parseScope(s, args[0]); err != nil {
		return err
	}
	const (
		keyword = iota
		name
		owner
		property
	)
	expect := name
	for _, arg := range args[1:] {
		switch word := arg.String(); {
		case word == "PROPERTY":
			expect = property
		case isQuestion(word):
			q.asks, expect = word, keyword
		case expect == property:
			q.property, expect = word, keyword
		case expect == name:
			q.name, expect = word, keyword
		case expect == owner:
			expect = keyword
		case q.scope.isOwnerKeyword(arg):
			q.ownerKeyword, expect = word, owner
		default:
			return unknownArgument(arg)
		}
	}
	if q.property == "" {
		return errors.New("PROPERTY and a name must be given")
	}
	return nil
}

// definition answers DEFINED, BRIEF_DOCS and FULL_DOCS. A script cannot call
// define_property, so only CMake's own few definitions exist, without any text.
func (q *query) definition() core.Value {
	if q.asks != "DEFINED" {
		return value.Text("NOTFOUND")
	}
	return value.Bit((q.scope == directory || q.scope == target) && isInherited(q.property))
}

// lookup returns the property's value, which may be unset.
func (q *query) lookup(s *core.State) (core.Value, error) {
	var none core.Value
	if q.name == "" {
		switch q.scope {
		case global:
			return globalProperty(s, q.property), nil
		case directory:
			return directoryProperty(s, q.property), nil
		case variable:
			return s.Lookup(q.property), nil
		}
		return none, fmt.Errorf("a name must follow %s", q.scope)
	}
	switch q.scope {
	case global, variable:
		return none, fmt.Errorf("%s takes no name, but %q follows it", q.scope, q.name)
	case source:
		return sourceProperty(s, q.name, q.property)
	case install:
		return core.Local[fileProperties](s).installed[q.name].Get(q.property), nil
	case cache:
		return cacheProperty(s.Cache(q.name), q.property), nil
	}
	return none, noSuch(q.scope, q.name)
}
