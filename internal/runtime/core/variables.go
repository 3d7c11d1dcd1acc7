package core

import (
	"slices"
	"strings"

	"github.com/cm2go/cm2go/internal/frontend"
	"github.com/cm2go/cm2go/internal/limits"
	"github.com/cm2go/cm2go/internal/runtime/value"
)

// Var is a variable's number. Every name gets one, and keeps it for the run.
type Var int32

// slot holds the binding that the current scope sees, so a read is one load.
// The bindings that it hides are in the undo log; see scopes.go.
type slot struct {
	value     Value
	depth     int32      // of the scope that made the binding
	gate      value.Gate // closed if there are hooks
	hooks     hooks
	parameter bool // some macro has a parameter of the name
	cached    bool // the name is also that of a cache entry
}

// hooks are the reasons for which a read cannot just load the slot.
type hooks uint8

const (
	watched  hooks = 1 << iota
	implicit       // every function call binds it; see implicit.go
)

func (s *slot) hook(reason hooks) { s.hooks, s.gate = s.hooks|reason, value.Closed }

type variables struct {
	names      nameTable
	speller    value.Speller
	cache      []*CacheEntry // by Var, for those in everCached
	everCached []Var
	watches    map[Var][]*watch
	muted      bool // watchers are not to be told
	known      knownVariables
	// unwrittenDepth is that of a new slot; see WatchUninitialized.
	unwrittenDepth int32
}

// knownVariables are those that the runtime itself uses often.
type knownVariables struct {
	listFile, listDir, parentListFile, line, matchCount Var
	logLevel, messageIndent, showContext                Var
	nameless                                            Var // can be set, but not in a parent scope
	matches                                             [10]Var
}

func (s *State) initVariables(names []string) {
	const standard = 96
	s.slots = make([]slot, 0, len(names)+standard)
	s.names.reserve(len(names) + standard)
	s.cache = make([]*CacheEntry, 0, len(names)+standard)
	for _, name := range names {
		s.Var(name)
	}
	s.known = knownVariables{
		listFile:       s.Var("CMAKE_CURRENT_LIST_FILE"),
		listDir:        s.Var("CMAKE_CURRENT_LIST_DIR"),
		parentListFile: s.Var("CMAKE_PARENT_LIST_FILE"),
		line:           s.Var(frontend.LineVariable),
		logLevel:       s.Var("CMAKE_MESSAGE_LOG_LEVEL"),
		messageIndent:  s.Var("CMAKE_MESSAGE_INDENT"),
		showContext:    s.Var("CMAKE_MESSAGE_CONTEXT_SHOW"),
		nameless:       s.Var(""),
		matchCount:     s.Var("CMAKE_MATCH_COUNT"),
	}
	for i := range s.known.matches {
		s.known.matches[i] = s.Var("CMAKE_MATCH_" + "0123456789"[i:i+1])
	}
}

// Var returns the variable with a name.
func (s *State) Var(name string) Var {
	v, isNew := s.names.add(name)
	if isNew {
		if s.slots = append(doubled(s.slots), slot{depth: s.unwrittenDepth, gate: value.Open}); len(s.slots) > limits.Variables {
			panic(limits.Exceeded{What: "the script uses more variables", Limit: limits.Variables, Unit: "names"})
		}
		if isImplicit(name) {
			s.slots[v].hook(implicit)
		} else if name == recursionVariable {
			s.noteLimitVariable(Var(v))
		} else if name != "" && (name[0] == '-' || name[0]-'0' <= 9) {
			_, isNumber := value.Text(name).Integer()
			s.numericNames = s.numericNames || isNumber
		}
	}
	return Var(v)
}

// VarOf returns the variable that a value names.
func (s *State) VarOf(name Value) Var { return s.varOf(name, (*State).varNamed) }

func (s *State) varOf(name Value, slowly func(*State, Value) Var) Var {
	if number, ok := name.Symbol(); ok {
		return Var(number)
	}
	return slowly(s, name)
}

// Named returns the variable that an argument names, unless the argument may be
// none or several or short cuts are not allowed.
func (s *State) Named(arg Value) (Var, bool) {
	if number, ok := arg.Symbol(); ok {
		return Var(number), !s.slow
	}
	return s.namedByText(arg)
}

func (s *State) namedByText(arg Value) (Var, bool) {
	if s.slow || !arg.IsOneArgument() {
		return 0, false
	}
	return s.varNamed(arg), true
}

func (s *State) varNamed(name Value) Var { return s.Var(name.String()) }

// ComputedName is value.Concat for an argument that names a variable which is
// about to be set. The result carries the variable, and shares its name's bytes.
func (s *State) ComputedName(parts []Value) Value {
	spelt := s.speller.Spell(parts)
	if name := spelt.String(); spelt.IsBare() || spelt.IsKnownElement() && name[len(name)-1] != '}' && !strings.HasPrefix(name, "ENV{") {
		v := s.Var(name)
		return spelt.AsSymbol(s.NameOf(v), int(v))
	}
	return s.Concat(parts)
}

// Concat is value.Concat.
func (s *State) Concat(parts []Value) Value { return s.speller.Concat(parts) }

// spell returns the bytes of some parts, which are only good until the next call.
func (s *State) spell(parts []Value) string { return s.speller.Spell(parts).String() }

// Find returns the variable with a name, unless nothing has ever used that name.
func (s *State) Find(name string) (Var, bool) {
	if v, ok := s.names.find(name); ok {
		return Var(v), true
	}
	if isImplicit(name) {
		return s.Var(name), true
	}
	return 0, false
}

func (s *State) findOf(name Value) (Var, bool) {
	if number, ok := name.Symbol(); ok {
		return Var(number), true
	}
	if name.IsInt() && !s.numericNames {
		return 0, false
	}
	return s.Find(name.String())
}

func (s *State) findParts(parts []Value) (Var, bool) {
	if len(parts) == 1 {
		return s.findOf(parts[0])
	}
	return s.Find(s.spell(parts))
}

// NameOf returns the name of a variable.
func (s *State) NameOf(v Var) string { return s.names.names[v] }

// Name returns a variable's name as an unquoted argument that remembers the
// variable. The name must be one that a reference can spell without escapes.
func (s *State) Name(v Var) Value { return value.Symbol(s.names.names[v], int(v)) }

// VariableNames lists the variables and cache entries that are set, sorted. A
// name that is both appears twice.
func (s *State) VariableNames() []string {
	s.nameImplicitVariables()
	names := s.CacheNames()
	for v, name := range s.names.names {
		if s.normal(Var(v)).IsSet() {
			names = append(names, name)
		}
	}
	slices.Sort(names)
	return names
}
