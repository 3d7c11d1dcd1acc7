package core

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/cm2go/cm2go/internal/dialect"
	"github.com/cm2go/cm2go/internal/runtime/value"
)

// SetOne is set() of a plain variable to one argument, which may be unquoted.
func (s *State) SetOne(v Var, x Value) {
	if !s.slow && (x.IsInt() || x.IsPlainArgument() && !isSetKeyword(x)) {
		s.bind(v, x.Quoted())
		return
	}
	s.SetMany(v, []Value{x})
}

// SetMany is set() of a plain variable to some arguments.
func (s *State) SetMany(v Var, args []Value) {
	if s.slow || !s.setPlainly(v, args) {
		s.CallBuiltin("set", []Value{value.Text(s.NameOf(v))}, args)
	}
}

// SetParent is set() of a plain variable to some arguments and PARENT_SCOPE.
func (s *State) SetParent(v Var, args []Value) {
	if len(args) == 1 && args[0].IsPlainArgument() && !s.slow && s.canQueue() {
		s.queue(v, args[0].Quoted())
		return
	}
	s.setParentSlowly(v, args)
}

func (s *State) setParentSlowly(v Var, args []Value) {
	if s.slow {
		var few [8]Value
		s.CallBuiltin("set", []Value{value.Text(s.NameOf(v))}, append(append(few[:0], args...), value.Text(parentScope)))
		return
	}
	s.raise(v, s.JoinArguments(args))
}

// SetComputed is set() with a name that is only known at run time, given in parts.
func (s *State) SetComputed(args []Value) {
	if s.slow || !s.setNamed(args) {
		s.CallBuiltin("set", nil, args)
	}
}

// SetParentOf is SetParent with a name that is only known at run time.
func (s *State) SetParentOf(name Value, args []Value) {
	if number, isSymbol := name.Symbol(); isSymbol && len(args) == 1 && args[0].IsPlainArgument() && !s.slow && s.canQueue() {
		s.queue(Var(number), args[0].Quoted())
		return
	}
	s.setParentOfSlowly(name, args)
}

func (s *State) setParentOfSlowly(name Value, args []Value) {
	if number, isSymbol := name.Symbol(); isSymbol && !s.slow {
		s.raise(Var(number), s.JoinArguments(args))
		return
	}
	var few [8]Value
	s.SetComputed(append(append(append(few[:0], name), args...), value.Text(parentScope)))
}

// SetResult stores what a specialised command has worked out.
func (s *State) SetResult(v Var, x Value) {
	if s.leaving == none {
		s.bind(v, x)
	}
}

const parentScope = "PARENT_SCOPE"

// isSetKeyword reports whether one argument is a keyword of set().
func isSetKeyword(x Value) bool {
	return x.MayBeWord(len(parentScope)) && spellsSetKeyword(x.String())
}

func spellsSetKeyword(word string) bool {
	return word == parentScope || word == "CACHE" || word == "FORCE"
}

// keywordReach is how far from the end of its arguments set() looks for keywords.
const keywordReach = 4

// setPlainly handles arguments among which set() finds no keyword but a last
// PARENT_SCOPE, and otherwise reports false. A long list is not split.
func (s *State) setPlainly(v Var, args []Value) bool {
	switch n := len(args); {
	case n == 1 && args[0].IsPlainArgument() && !isSetKeyword(args[0]):
		s.Set(v, args[0])
		return true
	case n == 2 && args[0].IsPlainArgument() && args[1].Is(parentScope):
		s.raise(v, args[0].Quoted())
		return true
	case n > 0 && !args[n-1].IsInt() && args[n-1].Is(parentScope):
		s.raise(v, s.JoinArguments(args[:n-1]))
		return true
	}
	for _, arg := range args {
		if !isPlainValue(arg) && !arg.IsEmpty() {
			return false
		}
	}
	s.SetOrUnset(v, s.JoinArguments(args))
	return true
}

// isPlainValue reports whether set() stores an argument as it is, wherever it stands among the values.
func isPlainValue(arg Value) bool {
	if arg.IsOneArgument() {
		return !isSetKeyword(arg)
	}
	if !arg.IsDense() {
		return false
	}
	items := arg.Elements()
	return !slices.ContainsFunc(items[max(len(items)-keywordReach, 0):], isSetKeyword)
}

// JoinArguments splits and joins arguments, and gives an unset Value if there are none.
func (s *State) JoinArguments(args []Value) Value {
	if len(args) == 1 && args[0].IsPlainArgument() {
		return args[0].Quoted()
	}
	return s.joinSeveral(args)
}

func (s *State) joinSeveral(args []Value) Value {
	if list, ok := value.JoinElements(args); ok {
		return list
	}
	longest, length := -1, 0
	for i, arg := range args {
		if arg.IsDense() && len(arg.Elements()) > length {
			longest, length = i, len(arg.Elements())
		}
	}
	var joined Value
	base := len(s.stack)
	if longest >= 0 {
		joined = value.Extend(value.ExtendFront(s.Push(args[:longest]), args[longest]), s.Push(args[longest+1:]))
	} else if items := s.Push(args); len(items) > 0 {
		joined = value.Join(items)
	}
	s.stack = s.stack[:base]
	return joined
}

// setNamed is setPlainly for arguments that start with the name.
func (s *State) setNamed(args []Value) bool {
	if len(args) == 0 || !args[0].IsOneArgument() {
		return false
	}
	if args[0].Is("CACHE") { // CMake can take even the name for the keyword
		return false
	}
	if number, isSymbol := args[0].Symbol(); isSymbol {
		return s.setPlainly(Var(number), args[1:])
	}
	name := args[0].String()
	return strings.IndexByte(name, '{') < 0 && s.setPlainly(s.Var(name), args[1:])
}

func set(s *State, args []Value) error {
	if s.setNamed(args) {
		return nil
	}
	if args = s.Push(s.joinCachedValues(args)); len(args) == 0 {
		return errors.New("needs the name of a variable")
	}
	name, values := args[0].String(), args[1:]
	if variable, ok := environmentName(name); ok {
		s.setEnvironment(variable, values)
		return nil
	}
	if entry, ok := braced(name, "CACHE{"); ok && s.Has(dialect.CacheBraces) {
		return s.setCacheByKeywords(entry, values)
	}
	n := len(values)
	force := n > 3 && values[n-1].Is("FORCE")
	if force {
		n--
	}
	switch last := len(values) - 1; {
	case last >= 0 && values[last].Is(parentScope):
		s.raise(s.Var(name), s.JoinArguments(values[:last]))
	case last >= 0 && (values[last].Is("CACHE") || args[last].Is("CACHE")):
		return errors.New("CACHE needs a type and a docstring")
	case n >= 3 && values[n-3].Is("CACHE"):
		s.setCache(name, value.Join(values[:n-3]), s.cacheType(values[n-2].String()), values[n-1].String(), force)
	case force:
		return errors.New("FORCE needs CACHE, a type and a docstring before it")
	default:
		s.SetOrUnset(s.Var(name), s.JoinArguments(values))
	}
	return nil
}

// joinCachedValues joins the values of "name values... CACHE type doc [FORCE]"
// without splitting them, so that a list in the cache grows as any other does.
func (s *State) joinCachedValues(args []Value) []Value {
	end := len(args) - len([...]string{"CACHE", "type", "doc"})
	if end > 0 && args[len(args)-1].Is("FORCE") {
		end--
	}
	splits := func(arg Value) bool { return !arg.IsOneArgument() }
	if end < 2 || !args[end].Is("CACHE") || splits(args[0]) || slices.ContainsFunc(args[end:], splits) ||
		slices.ContainsFunc(args[end+1:end+3], isSetKeyword) || strings.Contains(args[0].String(), "{") {
		return args
	}
	return slices.Concat(args[:1], []Value{s.JoinArguments(args[1:end]).OrEmpty()}, args[end:])
}

// environmentName returns the name in ENV{name}. CMake does not check the last byte.
func environmentName(word string) (string, bool) {
	if len(word) <= len("ENV{}") || !strings.HasPrefix(word, "ENV{") {
		return "", false
	}
	return word[len("ENV{") : len(word)-1], true
}

func (s *State) setEnvironment(name string, values []Value) {
	s.noteEnvironmentChange()
	if len(values) > 0 && !values[0].IsEmpty() {
		s.Host.Env.Set(name, values[0].String())
		if len(values) > 1 {
			s.AuthorWarn(fmt.Sprintf("An environment variable takes one value; %q and what follows it are ignored.", values[1].String()))
		}
	} else if _, isSet := s.Host.Env.Lookup(name); isSet {
		s.Host.Env.Set(name, "")
	}
}

func (s *State) cacheType(word string) string {
	if IsCacheType(word) {
		return word
	}
	s.AuthorWarn(fmt.Sprintf("%q is no type of cache entry; STRING is used instead.", word))
	return "STRING"
}

func (s *State) setCache(name string, x Value, entryType, doc string, force bool) {
	if old := s.Cache(name); old == nil || old.Type == Uninitialized || force || entryType == "INTERNAL" {
		s.DefineCache(name, x, entryType, doc, force)
	}
}

// setCacheByKeywords is set(CACHE{name} [TYPE type] [HELP text...] [FORCE] VALUE values...).
func (s *State) setCacheByKeywords(name string, args []Value) error {
	at := slices.IndexFunc(args, func(arg Value) bool { return arg.Is("VALUE") })
	if at < 0 {
		return errors.New("CACHE{} needs VALUE")
	}
	old, entryType, force := s.Cache(name), "STRING", false
	if old != nil && old.Type != Uninitialized {
		entryType = old.Type
	}
	var help []string
	parsed := Keywords{{Name: "TYPE", One: &entryType}, {Name: "HELP", Many: &help}, {Name: "FORCE", Flag: &force}}.Parse(args[:at])
	switch {
	case len(parsed.Unparsed) > 0:
		return fmt.Errorf("expected TYPE, HELP, FORCE or VALUE, found %q", parsed.Unparsed[0])
	case len(parsed.Missing) > 0:
		return fmt.Errorf("%s needs a value", parsed.Missing[0])
	case !IsCacheType(entryType):
		return fmt.Errorf("%q is no type of cache entry", entryType)
	}
	if old != nil && !parsed.Has("HELP") {
		help = []string{old.Help}
	}
	s.setCache(name, value.Join(args[at+1:]), entryType, strings.Join(help, ""), force)
	return nil
}

func unset(s *State, args []Value) error {
	name := args[0].String()
	variable, inEnvironment := environmentName(name)
	entry, inCache := braced(name, "CACHE{")
	switch {
	case inEnvironment:
		s.noteEnvironmentChange()
		s.Host.Env.Unset(variable)
	case inCache && s.Has(dialect.CacheBraces):
		s.RemoveCache(entry)
	case len(args) == 1:
		if v, ok := s.findToUnset(args[0]); ok {
			s.Unset(v)
		}
	case args[1].Is("CACHE"):
		s.RemoveCache(name)
	case args[1].Is(parentScope):
		s.raise(s.VarOf(args[0]), Value{})
	default:
		return fmt.Errorf("expected CACHE or PARENT_SCOPE, found %q", args[1].String())
	}
	return nil
}
