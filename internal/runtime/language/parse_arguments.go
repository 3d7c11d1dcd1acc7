package language

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/cm2go/cm2go/internal/policy"
	"github.com/cm2go/cm2go/internal/runtime/core"
	"github.com/cm2go/cm2go/internal/runtime/value"
)

type keywordKind uint8

const (
	optionKeyword keywordKind = iota
	oneValueKeyword
	multiValueKeyword
)

// keyword is an entry of a signature, with what the latest call gave it.
type keyword struct {
	name     string
	kind     keywordKind
	variable core.Var

	seen, missing bool
	values        []core.Value
	// sameHash is the next keyword in the list that signature.byHash starts.
	sameHash *keyword
}

const hashes = 64

// signature is the prefix and keyword lists of a call, taken apart once.
type signature struct {
	written           [4]core.Value
	keywords          []keyword // by kind, then by name: the order in which variables are set
	repeated          []string
	byHash            [hashes]*keyword
	unparsed, missing core.Var
	leftOver          []core.Value
}

// signatures is a cache, most recent first.
type signatures []*signature

const cachedSignatures = 64

func signatureOf(s *core.State, args []core.Value) *signature {
	written := (*[4]core.Value)(args)
	if !s.Plain() { // a watcher could reenter while the signature holds a call's values
		return newSignature(s, written)
	}
	cache := core.Local[signatures](s)
	for _, sig := range *cache {
		if sig.isWritten(written) {
			return sig
		}
	}
	*cache = slices.Insert((*cache)[:min(len(*cache), cachedSignatures-1)], 0, newSignature(s, written))
	return (*cache)[0]
}

func (sig *signature) isWritten(written *[4]core.Value) bool {
	for i := range written {
		if sig.written[i] != written[i] && !value.Same(sig.written[i], written[i]) {
			return false
		}
	}
	return true
}

func hashOf(word string) uint8 { return (uint8(len(word)) + word[0]*4 + word[len(word)-1]) % hashes }

func newSignature(s *core.State, written *[4]core.Value) *signature {
	prefix := written[0].String() + "_"
	sig := &signature{written: *written, unparsed: s.Var(prefix + "UNPARSED_ARGUMENTS"), missing: s.Var(prefix + "KEYWORDS_MISSING_VALUES")}
	seen := map[string]bool{}
	for kind, list := range written[1:] {
		names := list.Words()
		for _, name := range names {
			if seen[name] {
				sig.repeated = append(sig.repeated, name)
			}
			seen[name] = true
		}
		slices.Sort(names)
		for _, name := range slices.Compact(names) {
			sig.keywords = append(sig.keywords, keyword{name: name, kind: keywordKind(kind), variable: s.Var(prefix + name)})
		}
	}
	for i := range slices.Backward(sig.keywords) {
		k := &sig.keywords[i]
		k.sameHash, sig.byHash[hashOf(k.name)] = sig.byHash[hashOf(k.name)], k
	}
	return sig
}

func (sig *signature) find(word string) *keyword {
	if word == "" {
		return nil
	}
	k := sig.byHash[hashOf(word)]
	for k != nil && k.name != word {
		k = k.sameHash
	}
	return k
}

func (sig *signature) parse(args []core.Value) {
	for i := range sig.keywords {
		k := &sig.keywords[i]
		k.seen, k.missing, k.values = false, false, k.values[:0]
	}
	sig.leftOver = sig.leftOver[:0]
	var current, awaiting *keyword
	for _, arg := range args {
		switch k := sig.find(arg.String()); {
		case k != nil:
			if awaiting != nil {
				awaiting.missing = true
			}
			if k.seen, current = true, k; k.kind == optionKeyword {
				current = nil
			}
			awaiting = current
		case current == nil:
			sig.leftOver = append(sig.leftOver, arg)
		case current.kind == oneValueKeyword:
			current.values, current, awaiting = append(current.values[:0], arg), nil, nil
		default:
			current.values, awaiting = append(current.values, arg), nil
		}
	}
	if awaiting != nil {
		awaiting.missing = true
	}
}

// joinValues gives an unset Value for none. With PARSE_ARGV each value stays one
// element, by a backslash before its semicolons.
func joinValues(values []core.Value, exact bool) core.Value {
	if len(values) == 0 {
		return core.Value{}
	}
	for i := 0; exact && i < len(values); i++ {
		if x := values[i]; !x.IsBare() && strings.IndexByte(x.String(), ';') >= 0 {
			values[i] = value.Text(strings.ReplaceAll(x.String(), ";", `\;`))
		}
	}
	return value.Join(values)
}

func (sig *signature) publish(s *core.State, exact bool) {
	var missing []string
	for i := range sig.keywords {
		k := &sig.keywords[i]
		if k.missing {
			missing = append(missing, k.name)
		}
		switch k.kind {
		case optionKeyword:
			if k.seen {
				s.Set(k.variable, value.Bare("TRUE"))
			} else {
				s.Set(k.variable, value.Bare("FALSE"))
			}
		case multiValueKeyword:
			s.SetOrUnset(k.variable, joinValues(k.values, exact))
		default:
			s.SetOrUnset(k.variable, sig.oneValue(s, k, exact))
		}
	}
	s.SetOrUnset(sig.unparsed, joinValues(sig.leftOver, exact))
	if len(missing) > 0 {
		slices.Sort(missing)
		s.Set(sig.missing, value.Strings(missing))
	} else {
		s.Unset(sig.missing)
	}
}

func (sig *signature) oneValue(s *core.State, k *keyword, exact bool) core.Value {
	switch status := s.Policy(policy.EmptyKeywordValue); {
	case len(k.values) > 0 && !k.values[0].IsEmpty():
		return k.values[0]
	case !exact || !k.seen && (len(sig.repeated) == 0 || !sig.find(k.name).seen):
	case status == policy.New:
		return value.Text("")
	case status == policy.Unset:
		s.WarnPolicy(policy.EmptyKeywordValue, fmt.Sprintf("%s has an empty value or none, so %s is unset rather than empty.", k.name, s.NameOf(k.variable)))
	}
	return core.Value{}
}

func parseArguments(s *core.State, args []core.Value) error {
	exact := args[0].Is("PARSE_ARGV")
	first := 0
	if exact {
		if len(args) != 6 {
			return errors.New("PARSE_ARGV takes a position, a prefix and three lists of keywords")
		}
		var ok bool
		if first, ok = parseCount(args[1]); !ok {
			return fmt.Errorf("PARSE_ARGV needs a position, not %q", args[1].String())
		}
		args = args[2:]
	}
	sig := signatureOf(s, args)
	for _, name := range sig.repeated {
		s.Warn(fmt.Sprintf("The keyword %s is listed more than once.", name))
	}
	if exact {
		given, err := functionArguments(s, first)
		if err != nil {
			return err
		}
		sig.parse(given)
	} else {
		given := s.PushSplit(args[4:])
		sig.parse(given)
		s.Pop(given)
	}
	sig.publish(s, exact)
	return nil
}

func parseCount(arg core.Value) (int, bool) {
	if arg.IsInt() {
		return int(arg.RawInt()), arg.RawInt() >= 0
	}
	n, ok := value.ParseInt(arg.String())
	return int(n), ok && !strings.Contains(arg.String(), "-")
}

func functionArguments(s *core.State, first int) ([]core.Value, error) {
	if given, ok := s.FunctionArguments(first); ok {
		return given, nil
	}
	count, ok := parseCount(s.Lookup("ARGC"))
	if !ok {
		return nil, errors.New("PARSE_ARGV needs the ARGC of a function")
	}
	var given []core.Value
	for i := first; i < count; i++ {
		name := "ARGV" + strconv.Itoa(i)
		if given = append(given, s.Lookup(name)); !given[len(given)-1].IsSet() {
			return nil, fmt.Errorf("PARSE_ARGV needs %s, which is not set", name)
		}
	}
	return given, nil
}
