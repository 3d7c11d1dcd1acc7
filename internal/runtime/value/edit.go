package value

import (
	"math"
	"slices"
)

// The methods here take and return values that may be owned. An owned list is
// edited in place, which is what makes a stack cost O(1) for each step. Its
// holder, a variable, must call Shared before it lets anyone keep a copy.

// IsShared reports whether v is set and may be copied freely.
func (v Value) IsShared() bool { return v.meta&flagShared != 0 }

// Shared returns v, no longer owned.
func (v Value) Shared() Value {
	if v.meta&kindMask != 0 {
		v.meta |= flagShared
	}
	return v
}

// Listed returns v in list form, if it has one and two or more elements.
func (v Value) Listed() Value {
	if v.meta&(flagElement|flagIrregular) != 0 || v.kind() == kindList || !v.IsSet() {
		return v
	}
	if v.isElement() {
		v.meta |= flagElement
		return v
	}
	items, regular := v.parseElements()
	if !regular {
		v.meta |= flagIrregular
		return v
	}
	l := &list{items: items, hasEmpty: slices.ContainsFunc(items, Value.IsEmpty)}
	return l.view(0, len(items), 0)
}

// IsList reports whether v is held as a list, which makes Elements free.
func (v Value) IsList() bool { return v.meta&kindMask == kindList }

// PushBack is list(APPEND).
func (v Value) PushBack(items []Value) Value {
	if v.IsEmpty() {
		return Join(items)
	}
	return extend(v, items)
}

// PushFront is list(PREPEND).
func (v Value) PushFront(items []Value) Value {
	if v.IsEmpty() {
		return Join(items)
	}
	return extendFront(items, v)
}

// Keep returns elements i to j of a value that is held as a list.
func (v Value) Keep(i, j int) Value {
	l, start, end := (*list)(v.p), v.start()+i, v.start()+j
	if v.IsShared() {
		if (j-i)<<pinRatioBits < len(l.items) && len(l.items) > 1<<pinBits {
			return Join(l.items[start:end])
		}
		return l.view(start, end, flagShared)
	}
	l.forget(end)
	clear(l.items[l.first:start])
	clear(l.items[end:])
	l.items, l.first = l.items[:end], int32(start)
	return l.view(start, end, 0)
}

// Splice replaces elements i to j of a value that is held as a list.
func (v Value) Splice(i, j int, items []Value) Value {
	all := v.items()
	switch {
	case len(items) == 0 && i == 0:
		return v.Keep(j, len(all))
	case len(items) == 0 && j == len(all):
		return v.Keep(0, i)
	case i == len(all):
		return extend(v, items)
	case j == 0:
		return extendFront(items, v)
	}
	var few [4]Value
	added := list{items: few[:0]}
	if !added.addAll(items) {
		return Join(slices.Concat(all[:i], items, all[j:]))
	}
	CheckLength(len(all) + len(added.items))
	l, start := (*list)(v.p), v.start()
	if v.IsShared() {
		l, start = &list{items: slices.Clone(all), hasEmpty: l.hasEmpty}, 0
	}
	l.items = slices.Replace(l.items, start+i, start+j, added.items...)
	l.hasEmpty, l.memo = l.hasEmpty || added.hasEmpty, nil
	return l.view(start, len(l.items), 0)
}

// listMemo is what has been worked out about a list, and is extended as it grows.
type listMemo struct {
	text       []byte // items[start:end], joined
	start, end int

	scanned   int              // elements that searches without the index have compared
	positions map[string]int32 // where each text of items[from:to] first stands
	from, to  int
}

func (l *list) remember() *listMemo {
	if l.memo == nil {
		l.memo = new(listMemo)
	}
	return l.memo
}

// forget drops what is known of items[end:], which are about to go.
func (l *list) forget(end int) {
	m := l.memo
	if m == nil {
		return
	}
	if m.end > end {
		m.text, m.start, m.end = nil, 0, 0
	}
	for ; m.to > max(end, m.from); m.to-- {
		if text := l.items[m.to-1].String(); int(m.positions[text]) == m.to-1 {
			delete(m.positions, text)
		}
	}
	if m.to > end {
		m.positions, m.from, m.to = nil, 0, 0
	}
}

func (l *list) joined(start, end int) string {
	m := l.remember()
	if m.start < start && start < m.end && m.start >= int(l.first) {
		m.text = m.text[sizeOf(l.items[m.start:start])+start-m.start:]
		m.start = start
	}
	if m.start != start || m.end <= start {
		size := sizeOf(l.items[start:end]) + end - start - 1
		checkSize(size)
		m.text, m.start, m.end = l.items[start].AppendTo(make([]byte, 0, size)), start, start+1
	}
	for ; m.end < end; m.end++ {
		m.text = AppendAll(append(m.text, ';'), l.items[m.end:m.end+1])
	}
	return view(m.text[:len(m.text)-sizeOf(l.items[end:m.end])-(m.end-end)])
}

// indexAfter is how many times over a list is searched before it gets an index.
const indexAfter = 8

// Index returns the position of item among the elements of v, or -1.
func (v Value) Index(item Value) int {
	items := v.Elements()
	if v.kind() == kindList && len(items) > 16 {
		l, start := (*list)(v.p), v.start()
		if m := l.remember(); m.scanned > indexAfter*len(items) || m.positions != nil {
			if at := l.position(start, int(v.n), item.String()); at >= int(v.n) {
				return -1
			} else if at >= start {
				return at - start
			}
		} else {
			m.scanned += len(items)
		}
	}
	if item.kind() == kindInt {
		return slices.IndexFunc(items, func(element Value) bool { return Same(element, item) })
	}
	text := item.String()
	return slices.IndexFunc(items, func(element Value) bool { return element.Is(text) })
}

// position looks text up in the index, which it first extends over the view. An
// answer before start settles nothing.
func (l *list) position(start, end int, text string) int {
	m := l.memo
	if m.positions != nil && start < m.from {
		m.positions, m.scanned = nil, 0
		m.from, m.to = 0, 0
		return -1
	}
	if m.positions == nil || m.to < start {
		m.positions, m.from, m.to = make(map[string]int32, end-start), start, start
	}
	for ; m.to < end; m.to++ {
		element := l.items[m.to].String()
		if _, seen := m.positions[element]; !seen {
			m.positions[element] = int32(m.to)
		}
	}
	if at, seen := m.positions[text]; seen {
		return int(at)
	}
	return math.MaxInt
}
