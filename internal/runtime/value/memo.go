package value

import (
	"math"
	"slices"
)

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
		CheckSize(size)
		m.text, m.start, m.end = l.items[start].AppendTo(make([]byte, 0, size)), start, start+1
	}
	for ; m.end < end; m.end++ {
		m.text = AppendAll(append(m.text, ';'), l.items[m.end:m.end+1])
	}
	return view(m.text[:len(m.text)-sizeOf(l.items[end:m.end])-(m.end-end)])
}

// indexAfter is how many times over a list is searched before it gets an index.
const indexAfter = 24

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
	return IndexIn(items, item)
}

// IndexIn returns the position of item among items, or -1.
func IndexIn(items []Value, item Value) int {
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

// IsKnownDistinct reports whether the index of a value that is held as a list shows no element twice.
func (v Value) IsKnownDistinct() bool {
	m := (*list)(v.p).memo
	return m != nil && m.from <= v.start() && int(v.n) <= m.to && len(m.positions) == m.to-m.from
}

// Distinct drops repeated elements from a value that is held as a list. The
// index stays, so doing that again after an append costs what was appended.
func (v Value) Distinct() Value {
	l, start, end, shared := (*list)(v.p), v.start(), int(v.n), v.meta&flagSettled
	m := l.remember()
	if m.positions == nil || m.from != start || m.to > end || len(m.positions) != m.to-m.from {
		m.positions, m.from, m.to = make(map[string]int32, end-start), start, start
	}
	dropped := false
	for i := m.to; i < end; i++ {
		text := l.items[i].String()
		if _, seen := m.positions[text]; !seen {
			l.items[m.to], m.positions[text] = l.items[i], int32(m.to)
			m.to++
			continue
		}
		if shared != 0 {
			l.memo = nil
			l, shared = &list{items: slices.Clone(l.items[:end]), first: int32(start), hasEmpty: l.hasEmpty, memo: m}, 0
		}
		dropped = true
	}
	if dropped {
		l.items, m.text, m.start, m.end = l.items[:m.to], nil, 0, 0
	}
	return l.view(start, m.to, shared)
}
