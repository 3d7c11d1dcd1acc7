package host

import (
	"slices"
	"strings"

	"github.com/cm2go/cm2go/internal/runtime/paths"
)

// Env is a set of environment variables that keeps their order.
type Env struct {
	entries    []string       // NAME=value, or "" where one was removed
	positions  map[string]int // made on first use: many scripts read no variable
	ignoreCase bool
}

// NewEnv returns an environment with the given NAME=value entries.
func NewEnv(platform paths.Platform, entries []string) *Env {
	return &Env{entries: slices.Clone(entries), ignoreCase: platform == paths.Windows}
}

func (e *Env) key(name string) string {
	if e.ignoreCase {
		return strings.ToUpper(name)
	}
	return name
}

// splitEntry lets a name start with "=", as some do on Windows.
func splitEntry(entry string) (name, value string) {
	if i := strings.IndexByte(entry[min(1, len(entry)):], '='); i >= 0 {
		return entry[:i+1], entry[i+2:]
	}
	return entry, ""
}

func (e *Env) position(name string) (int, bool) {
	if e.positions == nil {
		e.positions = make(map[string]int, len(e.entries))
		for i, entry := range e.entries {
			key, _ := splitEntry(entry)
			if earlier, repeated := e.positions[e.key(key)]; repeated {
				e.entries[earlier] = ""
			}
			if entry != "" {
				e.positions[e.key(key)] = i
			}
		}
	}
	i, ok := e.positions[e.key(name)]
	return i, ok
}

// Lookup returns a variable's value, and whether it is set.
func (e *Env) Lookup(name string) (string, bool) {
	i, ok := e.position(name)
	if !ok {
		return "", false
	}
	_, value := splitEntry(e.entries[i])
	return value, true
}

// Get returns a variable's value, or "".
func (e *Env) Get(name string) string {
	value, _ := e.Lookup(name)
	return value
}

// Set gives a variable a value. As with putenv, the first "=" ends the name.
func (e *Env) Set(name, value string) {
	entry := name + "=" + value
	name, _ = splitEntry(entry)
	if i, ok := e.position(name); ok {
		e.entries[i] = entry
		return
	}
	if len(e.entries) > 2*len(e.positions)+16 {
		e.entries, e.positions = e.List(), nil
		e.position(name)
	}
	e.positions[e.key(name)] = len(e.entries)
	e.entries = append(e.entries, entry)
}

// Unset removes a variable.
func (e *Env) Unset(name string) {
	if i, ok := e.position(name); ok {
		e.entries[i] = ""
		delete(e.positions, e.key(name))
	}
}

// List returns the NAME=value entries. It is never nil.
func (e *Env) List() []string {
	return slices.DeleteFunc(append(make([]string, 0, len(e.entries)), e.entries...), func(entry string) bool { return entry == "" })
}

// Clone returns an independent copy.
func (e *Env) Clone() *Env { return &Env{entries: e.List(), ignoreCase: e.ignoreCase} }
