package runtime

import (
	"fmt"
	"slices"
	"strings"

	"github.com/cm2go/cm2go/internal/runtime/value"
)

// Invocation is a call of a script's function. It says how the function reads
// its arguments, so that a value which would be misread can be refused.
type Invocation struct {
	Function string
	// Named are the values of the parameters.
	Named []string
	// Reparsed counts the last of Named that cmake_parse_arguments reads as well.
	Reparsed int
	// Rest are the values between Named and the first keyword.
	Rest []string
	// Keywords lists every keyword of the function, those that are not given too.
	Keywords []Keyword
	// Split is true if the function reads its arguments back from a list, such
	// as ${ARGN}, and not one by one, as PARSE_ARGV does.
	Split bool
}

// Keyword is a keyword of cmake_parse_arguments, with what a call gives it.
type Keyword struct {
	name   string
	given  bool
	values []string
	isList bool
}

// Option is a keyword without a value, which is given if on is true.
func Option(name string, on bool) Keyword { return Keyword{name: name, given: on} }

// OneValue is a keyword with one value, which is given unless that is empty.
func OneValue(name, text string) Keyword {
	return Keyword{name: name, given: text != "", values: []string{text}}
}

// MultiValue is a keyword with a list of values, which is given if there are any.
func MultiValue(name string, texts []string) Keyword {
	return Keyword{name: name, given: len(texts) > 0, values: texts, isList: true}
}

func (call *Invocation) arguments() ([]value.Value, error) {
	var args []value.Value
	add := func(texts ...string) {
		for _, text := range texts {
			args = append(args, value.Parse(text))
		}
	}
	add(call.Named...)
	for _, text := range call.Named[len(call.Named)-call.Reparsed:] {
		// The parameter has its value even if the list drops it.
		if text == "" {
			continue
		}
		if err := call.check([]string{text}, false); err != nil {
			return nil, fmt.Errorf("the argument %w", err)
		}
	}
	add(call.Rest...)
	if err := call.check(call.Rest, len(call.Keywords) > 0); err != nil {
		return nil, fmt.Errorf("the argument %w", err)
	}
	for _, keyword := range call.Keywords {
		if !keyword.given {
			continue
		}
		add(keyword.name)
		add(keyword.values...)
		if err := call.check(keyword.values, keyword.isList); err != nil {
			return nil, fmt.Errorf("the %s value %w", keyword.name, err)
		}
	}
	return args, nil
}

// check tells how one of the values would be misread. They make up a list
// variable of the function if isList is true.
func (call *Invocation) check(texts []string, isList bool) error {
	for _, text := range texts {
		switch {
		case slices.ContainsFunc(call.Keywords, func(k Keyword) bool { return k.name == text }):
			return fmt.Errorf("%q would be read as a keyword", text)
		case text == "" && (call.Split || isList && len(texts) == 1):
			return fmt.Errorf("%q would be dropped from a list", text)
		case call.Split && !value.IsElement(text), isList && !survivesEscaped(text):
			return fmt.Errorf("%q would not stay one element of a list, in which ; [ ] and \\ are special", text)
		}
	}
	return nil
}

// survivesEscaped reports whether text can be read back from a list that
// PARSE_ARGV makes, which protects semicolons and nothing else.
func survivesEscaped(text string) bool {
	return slices.Equal(value.Split(strings.ReplaceAll(text, ";", `\;`)+";next", true), []string{text, "next"})
}
