package core

import (
	"fmt"
	"slices"
)

// Keyword is a keyword of a command, and where what follows it goes. Exactly one
// of the pointers is set.
type Keyword struct {
	Name string
	Flag *bool
	One  *string   // a repeated keyword overwrites it
	Many *[]string // a repeated keyword appends to it
}

// Keywords is the keyword parser that most of CMake's newer commands share.
type Keywords []Keyword

// Parsed is what Keywords.Parse has to say besides the values.
type Parsed struct {
	// Unparsed holds the arguments that belong to no keyword.
	Unparsed []string
	// Seen holds the keywords that were given, and Missing those with no value after them.
	Seen, Missing []string
}

// Has reports whether a keyword was given.
func (p Parsed) Has(name string) bool { return slices.Contains(p.Seen, name) }

// Check rejects stray arguments, and keywords with no value but for those named.
func (p Parsed) Check(mayBeEmpty ...string) error {
	if len(p.Unparsed) > 0 {
		return fmt.Errorf("unknown argument %q", p.Unparsed[0])
	}
	for _, keyword := range p.Missing {
		if !slices.Contains(mayBeEmpty, keyword) {
			return fmt.Errorf("%s needs a value", keyword)
		}
	}
	return nil
}

// Parse stores the values that args give to the keywords.
func (keywords Keywords) Parse(args []Value) Parsed {
	var parsed Parsed
	var current *Keyword
	awaited := false
	noteMissing := func() {
		if awaited {
			parsed.Missing = append(parsed.Missing, current.Name)
		}
	}
	for _, arg := range args {
		text := arg.String()
		switch i := slices.IndexFunc(keywords, func(k Keyword) bool { return k.Name == text }); {
		case i >= 0:
			noteMissing()
			current, parsed.Seen = &keywords[i], append(parsed.Seen, text)
			if awaited = current.Flag == nil; !awaited {
				*current.Flag, current = true, nil
			}
		case current == nil:
			parsed.Unparsed = append(parsed.Unparsed, text)
		case current.One != nil:
			*current.One, current, awaited = text, nil, false
		default:
			*current.Many, awaited = append(*current.Many, text), false
		}
	}
	noteMissing()
	return parsed
}
