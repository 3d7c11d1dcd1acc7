package core

import (
	"slices"
	"strings"

	"github.com/cm2go/cm2go/internal/policy"
	"github.com/cm2go/cm2go/internal/runtime/value"
)

// CacheEntry is a cache variable. A script's cache lives for the run only.
type CacheEntry struct {
	Value      Value
	Type, Help string
	// Properties holds the rare ones, ADVANCED and STRINGS.
	Properties *Properties
}

// Uninitialized is the type of an entry that -D made without naming one.
const Uninitialized = "UNINITIALIZED"

// IsCacheType reports whether a word names a type of cache entry.
func IsCacheType(word string) bool {
	switch word {
	case "BOOL", "PATH", "FILEPATH", "STRING", "INTERNAL", "STATIC", Uninitialized:
		return true
	}
	return false
}

// Cache returns a cache entry, or nil.
func (s *State) Cache(name string) *CacheEntry {
	if v, ok := s.Find(name); ok && s.slots[v].cached {
		return s.cache[v]
	}
	return nil
}

// CacheValue is the value of $CACHE{name}.
func (s *State) CacheValue(name string) Value {
	if entry := s.Cache(name); entry != nil {
		return entry.Value
	}
	return Value{}
}

// CacheNames lists the cache entries, sorted.
func (s *State) CacheNames() []string {
	var names []string
	for _, v := range s.everCached {
		if s.slots[v].cached {
			names = append(names, s.NameOf(v))
		}
	}
	slices.Sort(names)
	return names
}

func isPathType(entryType string) bool { return entryType == "PATH" || entryType == "FILEPATH" }

func mapWords(x Value, change func(string) string) Value {
	words := x.Words()
	for i, word := range words {
		words[i] = change(word)
	}
	return value.Strings(words)
}

// PutCache makes or overwrites a cache entry, and leaves normal variables alone.
func (s *State) PutCache(name string, x Value, entryType, doc string) *CacheEntry {
	if isPathType(entryType) {
		if strings.Contains(x.String(), ";") {
			x = mapWords(x, s.Host.Paths().ToSlashes)
		} else {
			x = value.Text(s.Host.Paths().ToSlashes(x.String()))
		}
	}
	v := s.Var(name)
	s.cache = append(s.cache, make([]*CacheEntry, max(int(v)+1-len(s.cache), 0))...)
	if s.cache[v] == nil {
		s.cache[v], s.everCached = new(CacheEntry), append(s.everCached, v)
	}
	s.slots[v].cached = true
	entry := s.cache[v]
	entry.Value, entry.Type, entry.Help = x.Quoted(), entryType, doc
	return entry
}

// RemoveCache removes a cache entry.
func (s *State) RemoveCache(name string) {
	if v, ok := s.Find(name); ok && s.slots[v].cached {
		*s.cache[v], s.slots[v].cached = CacheEntry{}, false
	}
}

// DefineCache does what set(CACHE) does once it has decided to write. Unless
// forced, it keeps a value that came from -D without a type.
func (s *State) DefineCache(name string, x Value, entryType, doc string, force bool) {
	if given := s.Cache(name); given != nil && given.Type == Uninitialized && given.Value.IsSet() {
		if !force {
			x = given.Value
		}
		if isPathType(entryType) {
			x = mapWords(x, func(path string) string {
				if value.Text(path).IsOff() {
					return path
				}
				return s.Host.Paths().Collapse(path, s.Host.Dir)
			})
		}
	}
	s.PutCache(name, x, entryType, doc)
	status, v := s.Policy(policy.CacheKeepsVariable), s.Var(name)
	if status == policy.Unset && s.WantsPolicyWarning("CMAKE_POLICY_WARNING_CMP0126") && s.isNormal(v) {
		s.WarnPolicy(policy.CacheKeepsVariable, "Setting the cache entry "+name+" removes the normal variable of that name.")
	}
	if status != policy.New && s.normal(v).IsSet() {
		s.bind(v, Value{})
	}
}
