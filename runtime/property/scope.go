package property

import (
	"fmt"

	"github.com/cm2go/cm2go/internal/dialect"
	"github.com/cm2go/cm2go/internal/runtime/core"
)

// A scope is the kind of thing that has properties.
type scope uint8

const (
	global scope = iota
	directory
	target
	fileSet
	source
	install
	test
	cache
	variable
)

var scopeNames = [...]string{"GLOBAL", "DIRECTORY", "TARGET", "FILE_SET", "SOURCE", "INSTALL", "TEST", "CACHE", "VARIABLE"}

func (sc scope) String() string { return scopeNames[sc] }

func parseScope(s *core.State, arg core.Value) (scope, error) {
	word := arg.String()
	for i, name := range &scopeNames {
		if word == name && (scope(i) != fileSet || s.Has(dialect.FileSetProperties)) {
			return scope(i), nil
		}
	}
	return 0, fmt.Errorf("%q is not a scope such as GLOBAL, DIRECTORY or CACHE", word)
}

// isOwnerKeyword reports whether arg starts an option that names the directory
// or target in which to look for the things of this scope.
func (sc scope) isOwnerKeyword(arg core.Value) bool {
	switch sc {
	case source:
		return arg.Is("DIRECTORY") || arg.Is("TARGET_DIRECTORY")
	case test:
		return arg.Is("DIRECTORY")
	case fileSet:
		return arg.Is("TARGET")
	}
	return false
}

func noSuch(sc scope, name string) error {
	if sc == directory {
		return fmt.Errorf("cannot find DIRECTORY %q: in a script, leave the name out for the current directory", name)
	}
	return fmt.Errorf("cannot find %s %q: a script has none", sc, name)
}

func noOwner(keyword string) error {
	return fmt.Errorf("%s cannot be used in a script, which has no directories or targets to name", keyword)
}

func unknownArgument(arg core.Value) error { return fmt.Errorf("unknown argument %q", arg.String()) }
