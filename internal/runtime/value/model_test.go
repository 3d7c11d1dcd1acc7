package value

import (
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"
)

// plainSplit is CMake's rule for lists, written for plain strings.
func plainSplit(text string) []string {
	if text == "" {
		return nil
	}
	var elements []string
	var element []byte
	for i, nesting := 0, 0; i < len(text); i++ {
		switch c := text[i]; {
		case strings.HasPrefix(text[i:], `\;`):
			i++
		case c == '[':
			nesting++
		case c == ']':
			nesting--
		case c == ';' && nesting == 0:
			elements, element = append(elements, string(element)), nil
			continue
		}
		element = append(element, text[i])
	}
	return append(elements, string(element))
}

func plainJoin(elements ...[]string) string { return strings.Join(slices.Concat(elements...), ";") }

// pair is a Value with the bytes that it must have.
type pair struct {
	Value
	want string
}

type spelt string

func (s spelt) Text() string { return string(s) }

// model applies random operations to a few variables, which it treats as the runtime does.
type model struct {
	*testing.T
	*rand.Rand
	// irregular allows text that has no list form.
	irregular bool
	variables [4]pair
	// kept holds copies, which no later operation may change.
	kept []pair
}

func (m *model) fresh() pair {
	if n := m.IntN(60) - 5; m.IntN(2) == 0 {
		return pair{Int(int64(n)), strconv.Itoa(n)}
	}
	texts := []string{"", "a", "b", "7", "07", "x-NOTFOUND", "ON", ";", "a;b", ";c", "d;", "[e;f]", `g\h`, strings.Repeat("long", 30)}
	if m.irregular {
		texts = append(texts, "[", "]", `\`, `i\;j`)
	}
	text := texts[m.IntN(len(texts))]
	if m.IntN(8) == 0 {
		return pair{Deferred(spelt(text)), text}
	}
	return pair{Text(text), text}
}

// share reads a variable for somebody who may keep the value.
func (m *model) share(p *pair) pair {
	p.Value = p.Shared()
	m.kept = append(m.kept, *p)
	return *p
}

func (m *model) operands() (values []Value, texts []string) {
	for range 1 + m.IntN(3) {
		p := m.fresh()
		if m.IntN(12) == 0 {
			p = m.share(&m.variables[m.IntN(len(m.variables))])
		}
		values, texts = append(values, p.Value), append(texts, p.want)
	}
	return values, texts
}

// step changes a variable, and names the operation.
func (m *model) step(p *pair) string {
	items, texts := m.operands()
	whole := []string{p.want}
	list := slices.DeleteFunc(slices.Clone(whole), func(text string) bool { return text == "" })
	switch m.IntN(24) {
	case 0:
		*p = m.share(&m.variables[m.IntN(len(m.variables))])
		return "copy"
	case 1:
		if m.IntN(4) == 0 {
			*p = pair{List(items), plainJoin(texts)}
		}
		return "List"
	case 2:
		*p = pair{Concat(append([]Value{m.share(p).Value}, items...)...), p.want + strings.Join(texts, "")}
		return "Concat after"
	case 3:
		*p = pair{Concat(append(items, m.share(p).Value)...), strings.Join(texts, "") + p.want}
		return "Concat before"
	case 4:
		*p = pair{AppendText(m.share(p).Value, items), p.want + strings.Join(texts, "")}
		return "AppendText"
	case 5:
		*p = pair{Extend(m.share(p).Value, items), plainJoin(whole, texts)}
		return "Extend"
	case 6:
		*p = pair{ExtendFront(items, m.share(p).Value), plainJoin(texts, whole)}
		return "ExtendFront"
	case 7:
		i, j := m.span(len(p.want))
		*p = pair{m.share(p).Slice(i, j), p.want[i:j]}
		return "Slice"
	case 8, 9, 10, 11, 12, 13:
		*p = pair{p.PushBack(items), plainJoin(list, texts)}
		return "PushBack"
	case 14, 15:
		*p = pair{p.PushFront(items), plainJoin(texts, list)}
		return "PushFront"
	}
	return m.edit(p, items, texts)
}

// span chooses a range that mostly leaves out little, so that values get long.
func (m *model) span(length int) (i, j int) {
	i = min(m.IntN(3), length)
	return i, max(length-m.IntN(3), i)
}

func (m *model) edit(p *pair, items []Value, texts []string) string {
	if p.Value = p.Listed(); !p.IsList() {
		return "Listed"
	}
	elements := plainSplit(p.want)
	switch m.IntN(8) {
	case 0, 1:
		i, j := m.span(len(elements))
		*p = pair{p.Keep(i, j), plainJoin(elements[i:j])}
		return "Keep"
	case 2, 3:
		i, count := m.IntN(len(elements)+1), m.IntN(len(items)+1)
		j := min(i+m.IntN(2), len(elements))
		*p = pair{p.Splice(i, j, items[:count]), plainJoin(elements[:i], texts[:count], elements[j:])}
		return "Splice"
	case 4:
		var distinct []string
		for _, element := range elements {
			if !slices.Contains(distinct, element) {
				distinct = append(distinct, element)
			}
		}
		*p = pair{p.Distinct(), plainJoin(distinct)}
		return "Distinct"
	}
	for range indexAfter + 2 {
		if item := m.fresh(); p.Index(item.Value) != slices.Index(elements, item.want) {
			m.Fatalf("Index of %q in %q is wrong", item.want, p.want)
		}
	}
	return "Index"
}

// check compares everything that can be asked of a value with its plain text.
func check(t *testing.T, p pair, after string) {
	t.Helper()
	elements, plain := plainSplit(p.want), Text(p.want)
	words := slices.DeleteFunc(slices.Clone(elements), func(element string) bool { return element == "" })
	n, err := strconv.ParseInt(p.want, 10, 64)
	got, isInteger := p.Integer()
	for _, property := range []struct {
		name  string
		holds bool
	}{
		{"String", p.String() == p.want && string(p.AppendTo(nil)) == p.want},
		{"Len", p.Len() == len(p.want) && p.IsEmpty() == (p.want == "")},
		{"Is", p.Is(p.want) && !p.Is(p.want+";") && Same(p.Value, plain) && Same(plain, p.Value)},
		{"Elements", slices.Equal(Texts(p.Elements()), elements)},
		{"Words", slices.Equal(p.Words(), words)},
		{"IsDense", !p.IsDense() || len(words) == len(elements)},
		{"IsOneArgument", !p.Unquoted().IsOneArgument() || slices.Equal(words, []string{p.want})},
		{"Integer", isInteger == (err == nil && strconv.FormatInt(n, 10) == p.want) && (!isInteger || got == n)},
		{"truth", p.IsOn() == plain.IsOn() && p.IsOff() == plain.IsOff() && p.IsNotFound() == plain.IsNotFound()},
	} {
		if !property.holds {
			t.Fatalf("after %s, %s is wrong: the value is %q, want %q", after, property.name, p.String(), p.want)
		}
	}
}

func runModel(t *testing.T, seed uint64) {
	m := &model{T: t, Rand: rand.New(rand.NewPCG(seed, 0)), irregular: seed%4 == 0}
	history := "seed " + strconv.FormatUint(seed, 10)
	for range 200 {
		p := &m.variables[m.IntN(1+int(seed%3))]
		if len(p.want) > 3000 {
			*p = pair{}
		}
		// Looking at a value fills its memo, so the looks must have gaps.
		if operation := m.step(p); m.IntN(3) == 0 {
			check(t, *p, history+", "+operation)
		}
		if len(m.kept) > 0 && m.IntN(8) == 0 {
			old := m.kept[m.IntN(len(m.kept))]
			check(t, old, history+", an operation on a copy")
			m.variables[len(m.variables)-1] = old
		}
	}
	for _, p := range append(m.kept, m.variables[:]...) {
		check(t, p, history+", all operations")
	}
}

func TestOperationsMatchPlainStrings(t *testing.T) {
	for seed := range uint64(300) {
		runModel(t, seed)
	}
}

func FuzzOperations(f *testing.F) {
	f.Add(uint64(1 << 40))
	f.Fuzz(runModel)
}

func FuzzSplit(f *testing.F) {
	f.Add(`a;;[b;c];d\;e\`, ";]f;-12")
	f.Add("", "9223372036854775807")
	f.Fuzz(func(t *testing.T, a, b string) {
		check(t, pair{Parse(a), a}, "Parse")
		check(t, pair{Text(a).Listed(), a}, "Listed")
		check(t, pair{Strings([]string{a, b}).Listed(), a + ";" + b}, "Strings")
		check(t, pair{Concat(Text(a).Listed().Shared(), Text(b)), a + b}, "Concat")
	})
}
