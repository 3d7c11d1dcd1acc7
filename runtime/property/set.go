package property

import (
	"errors"
	"fmt"
	"slices"

	"github.com/cm2go/cm2go/internal/runtime/core"
	"github.com/cm2go/cm2go/internal/runtime/value"
)

// An operation is the way in which set_property treats the old value.
type operation uint8

const (
	replace operation = iota
	appendList
	appendString
)

// A change is what set_property does to each thing that it names.
type change struct {
	property  string
	operation operation
	values    []core.Value
}

// apply returns the new value. Replacing with no values unsets the property,
// and appending nothing leaves it as it was, even if that is unset.
func (c *change) apply(old core.Value) core.Value {
	switch {
	case c.operation == replace && len(c.values) == 0:
		return core.Value{}
	case c.operation == replace:
		return value.Join(c.values).Shared()
	case len(c.values) == 0 || len(c.values) == 1 && c.values[0].IsEmpty():
		return old
	case c.operation == appendString:
		return value.Concat(old, value.Join(c.values)).Shared()
	}
	return value.Append(old, c.values...)
}

func (c *change) applyTo(properties *core.Properties) {
	var old core.Value
	if c.operation != replace {
		old = properties.Get(c.property)
	}
	properties.Set(c.property, c.apply(old))
}

// keepList suits the change to a property that is a list by nature, to which
// APPEND_STRING adds an element too.
func (c *change) keepList() {
	if c.operation == appendString {
		c.operation = appendList
	}
}

// setProperty is set_property(<scope> <names>... [APPEND|APPEND_STRING] PROPERTY <property> <values>...).
func setProperty(s *core.State, unsplit []core.Value) error {
	if setOneGlobal(s, unsplit) {
		return nil
	}
	args := s.Push(joinLongValue(s, unsplit))
	if len(args) < 2 {
		return errors.New("needs a scope, PROPERTY and a name")
	}
	sc, err := parseScope(s, args[0])
	if err != nil {
		return err
	}
	names, c, err := parseChange(sc, args[1:])
	if err != nil {
		return err
	}
	switch {
	case sc == variable:
		return errors.New("a VARIABLE has no properties to set; use set()")
	case sc == fileSet:
		return errors.New("a script has no file sets")
	case sc == global && len(names) == 0:
		c.applyTo(&s.GlobalProperties)
	case sc == directory && len(names) == 0:
		changeDirectory(s, c)
	case sc == cache:
		return changeCache(s, names, c)
	}
	for _, name := range names {
		switch sc {
		case global:
			return fmt.Errorf("GLOBAL takes no name, but %q follows it", name)
		case source:
			changeSource(s, name, c)
		case install:
			changeInstalled(s, name, c)
		default:
			return noSuch(sc, name)
		}
	}
	return nil
}

// setOneGlobal runs the form that scripts use in their loops, and reports false for any other:
//
//	set_property(GLOBAL [APPEND|APPEND_STRING] PROPERTY <property> <value>)
func setOneGlobal(s *core.State, unsplit []core.Value) bool {
	var c change
	switch {
	case len(unsplit) == 4:
	case len(unsplit) == 5 && unsplit[1].Is("APPEND"):
		c.operation = appendList
	case len(unsplit) == 5 && unsplit[1].Is("APPEND_STRING"):
		c.operation = appendString
	default:
		return false
	}
	rest := unsplit[len(unsplit)-3:]
	if !unsplit[0].Is("GLOBAL") || !rest[0].Is("PROPERTY") || !isOperand(rest[1]) || !isOperand(rest[2]) {
		return false
	}
	if c.property = rest[1].String(); c.property == "" {
		return false
	}
	c.values = s.Push(rest[2:])
	c.applyTo(&s.GlobalProperties)
	return true
}

func isOperand(arg core.Value) bool { return arg.IsPlainArgument() && !isChangeKeyword(arg) }

// joinLongValue joins the values after "PROPERTY name" without splitting them, if
// they start with a long list and hold no keyword. A list that a script keeps in a
// property then grows in linear time.
func joinLongValue(s *core.State, args []core.Value) []core.Value {
	at := slices.IndexFunc(args, core.Value.IsLong)
	if at < 2 || !args[at-2].Is("PROPERTY") || !args[at-1].IsOneArgument() || isChangeKeyword(args[at-1]) {
		return args
	}
	joined := s.JoinArguments(args[at:])
	if !joined.IsDense() || slices.ContainsFunc(args[at+1:], func(arg core.Value) bool { return !arg.IsOneArgument() }) ||
		slices.ContainsFunc(changeKeywords[:], func(word string) bool { return joined.Index(value.Text(word)) >= 0 }) {
		return args
	}
	return append(args[:at:at], joined)
}

var changeKeywords = [...]string{"PROPERTY", "APPEND", "APPEND_STRING"}

func isChangeKeyword(arg core.Value) bool {
	if !arg.MayBeWord(len("APPEND_STRING")) {
		return false
	}
	word := arg.String()
	return word == "PROPERTY" || word == "APPEND" || word == "APPEND_STRING"
}

// parseChange returns the names, sorted and without repeats, and the change.
func parseChange(sc scope, args []core.Value) (names []string, c change, err error) {
	const (
		keyword = iota
		name
		property
		values
	)
	expect := name
	for i, arg := range args {
		switch {
		case arg.Is("PROPERTY"):
			expect = property
		case arg.Is("APPEND"):
			c.operation, expect = appendList, keyword
		case arg.Is("APPEND_STRING"):
			c.operation, expect = appendString, keyword
		case expect == property:
			c.property, expect = arg.String(), values
		case expect == values:
			c.values = extendRun(c.values, args, i)
		case sc.isOwnerKeyword(arg):
			return nil, c, noOwner(arg.String())
		case expect == name:
			names = append(names, arg.String())
		default:
			return nil, c, unknownArgument(arg)
		}
	}
	if c.property == "" {
		return nil, c, errors.New("PROPERTY and a name must be given")
	}
	slices.Sort(names)
	return slices.Compact(names), c, nil
}

// extendRun adds args[i] to run. While the run is unbroken, which only a second
// PROPERTY can change, it is a part of args and nothing is allocated.
func extendRun(run, args []core.Value, i int) []core.Value {
	if start := i - len(run); len(run) == 0 || &run[0] == &args[start] {
		return args[start : i+1 : i+1]
	}
	return append(run, args[i])
}
