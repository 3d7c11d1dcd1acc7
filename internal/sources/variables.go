package sources

import (
	"cmp"
	"slices"
	"strings"

	"github.com/cm2go/cm2go/internal/frontend"
	"github.com/cm2go/cm2go/internal/runtime/value"
)

// unknown stands in a value for text that only a run can tell.
const unknown = "\x02"

const (
	// maxChoices bounds the values kept for a variable, and the ways in which
	// one command is tried.
	maxChoices = 16
	// maxChoiceBytes bounds the size of all those values together.
	maxChoiceBytes = 64 << 10
	// maxMerges bounds the work of joining branches, which is the count of
	// variables times the depth of the nesting.
	maxMerges = 500_000
	// maxLongBytes bounds all the values longer than shortBytes that are ever
	// assigned, since the log keeps each of them.
	maxLongBytes = 256 << 20
	shortBytes   = 256
)

// choices is the values that a variable or an argument may have. It is never
// changed in place, and nil is a variable that the script has not set.
type choices []string

func isKnown(text string) bool { return !strings.Contains(text, unknown) }

// orUnknown reads a variable: one that the script has not set may come from -D.
func (c choices) orUnknown() choices {
	if c == nil {
		return choices{unknown}
	}
	return c
}

// extends reports whether list is start, or start with more elements.
func extends(list, start string) bool {
	rest, ok := strings.CutPrefix(list, start)
	return ok && (rest == "" || start != "" && rest[0] == ';')
}

// union merges two sets. A list stands for its beginnings, or each conditional
// list(APPEND) would double the set. Of too many values it keeps the longest.
func (c choices) union(other choices) choices {
	if c == nil {
		return other
	}
	merged := slices.Clip(c)
	for _, text := range other {
		if slices.ContainsFunc(merged, func(kept string) bool { return extends(kept, text) }) {
			continue
		}
		if isOutgrown := func(kept string) bool { return extends(text, kept) }; slices.ContainsFunc(merged, isOutgrown) {
			merged = slices.DeleteFunc(slices.Clone(merged), isOutgrown)
		}
		merged = append(merged, text)
	}
	size := 0
	for _, text := range merged {
		size += len(text)
	}
	if len(merged) <= maxChoices && size <= maxChoiceBytes {
		return merged
	}
	kept, size := choices{unknown}, 0
	for _, text := range slices.SortedStableFunc(slices.Values(merged), func(a, b string) int { return cmp.Compare(len(b), len(a)) }) {
		if text != unknown && len(kept) < maxChoices && size+len(text) < maxChoiceBytes {
			kept, size = append(kept, text), size+len(text)
		}
	}
	return kept
}

// narrowed returns few enough values to combine with each of n others.
func (c choices) narrowed(n int) choices {
	if room := maxChoices / n; len(c) > room {
		return append(slices.Clip(c[:room-1]), unknown)
	}
	return c
}

// variables holds what is known of each variable, with a log of the changes so
// that a branch or a call can be taken back.
type variables struct {
	values    map[string]choices
	log       []binding
	merges    int
	longBytes int
}

// isCoarse reports whether branches now run one after another, so that a
// variable may have other values than those that are kept.
func (v *variables) isCoarse() bool { return v.merges > maxMerges }

type binding struct {
	name   string
	values choices
}

func (v *variables) assign(name string, values choices) {
	size := 0
	for _, text := range values {
		size += len(text)
	}
	if size > shortBytes {
		if v.longBytes += size; v.longBytes > maxLongBytes {
			values = choices{unknown}
		}
	}
	v.log = append(v.log, binding{name, v.values[name]})
	v.values[name] = values
}

func (v *variables) define(name, text string) {
	if len(text) > maxChoiceBytes {
		text = unknown
	}
	v.assign(name, choices{text})
}

// undo takes back the changes since the log had the given length, and returns
// the values that they had led to.
func (v *variables) undo(length int) map[string]choices {
	if len(v.log) == length {
		return nil
	}
	reached := map[string]choices{}
	for _, old := range slices.Backward(v.log[length:]) {
		if _, seen := reached[old.name]; !seen {
			reached[old.name] = v.values[old.name]
		}
		v.values[old.name] = old.values
	}
	v.log = v.log[:length]
	return reached
}

// either tries n alternatives from the same state, and leaves each variable
// with the values that any of them gave it.
func (v *variables) either(n int, try func(i int)) {
	if n == 1 {
		try(0)
		return
	}
	merged, changes := map[string]choices{}, map[string]int{}
	for i := range n {
		start := len(v.log)
		if try(i); v.isCoarse() {
			continue
		}
		v.merges += len(v.log) - start
		for name, values := range v.undo(start) {
			merged[name] = merged[name].union(values.orUnknown())
			changes[name]++
		}
	}
	for name, values := range merged {
		if changes[name] < n {
			values = values.union(v.values[name].orUnknown())
		}
		v.assign(name, values)
	}
}

// text returns the values that the parts of an argument may have.
func (v *variables) text(parts []frontend.Part) choices {
	if len(parts) == 1 {
		return v.part(parts[0])
	}
	texts := choices{""}
	for _, part := range parts {
		endings := v.part(part).narrowed(len(texts))
		longer := make(choices, 0, len(texts)*len(endings))
		for _, text := range texts {
			for _, ending := range endings {
				if len(text)+len(ending) > maxChoiceBytes {
					ending = unknown
				}
				longer = append(longer, text+ending)
			}
		}
		texts = longer
	}
	return texts
}

func (v *variables) part(part frontend.Part) choices {
	if part.Kind == frontend.Literal {
		return choices{part.Text}
	}
	var values choices
	for _, name := range v.text(part.Name) {
		if part.Kind == frontend.Environment {
			name = "ENV{" + name + "}"
		}
		values = values.union(v.values[name].orUnknown())
	}
	return values
}

// argument returns the values that an argument may have before it is split.
func (v *variables) argument(arg frontend.Argument) choices {
	if !strings.ContainsAny(arg.Text, `$\`) {
		return choices{arg.Text}
	}
	parts, err := arg.Parts()
	if err != nil {
		return choices{unknown}
	}
	return v.text(parts)
}

// expand returns the argument lists that a command may be called with.
func (v *variables) expand(args []frontend.Argument) [][]string {
	calls := [][]string{make([]string, 0, len(args))}
	for _, arg := range args {
		texts := v.argument(arg).narrowed(len(calls))
		longer := calls[:0]
		if len(texts) > 1 {
			longer = nil
		}
		for _, call := range calls {
			for _, text := range texts {
				if len(texts) > 1 {
					call = slices.Clip(call)
				}
				if arg.Delimiter == frontend.Unquoted && (text == "" || strings.Contains(text, ";")) {
					longer = append(longer, append(call, value.Split(text, false)...))
				} else {
					longer = append(longer, append(call, text))
				}
			}
		}
		calls = longer
	}
	return calls
}

// items returns the elements of every list that a variable may hold.
func (v *variables) items(name string) []string {
	var items []string
	seen := map[string]bool{}
	for _, list := range v.values[name].orUnknown() {
		for _, item := range value.Split(list, false) {
			if !seen[item] {
				seen[item] = true
				items = append(items, item)
			}
		}
	}
	return items
}
