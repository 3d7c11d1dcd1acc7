package value

import (
	"slices"
	"unsafe"
)

// list holds elements for which joining and splitting round-trip. A Value is a
// view of two or more of items[first:]. As with a buffer, only a view that
// reaches an end may extend it, and nothing in a view changes, unless the Value
// is owned: then it is the only view, and edits happen in place.
type list struct {
	items    []Value
	first    int32
	hasEmpty bool // may stay true after the last empty element is gone
	memo     *listMemo
}

func (v Value) items() []Value { return (*list)(v.p).items[v.start():v.n:v.n] }

// newList allocates the elements of a short list together with its header.
func newList(capacity int) *list {
	CheckLength(capacity)
	switch {
	case capacity <= 2:
		pair := new(struct {
			list
			storage [2]Value
		})
		pair.items = pair.storage[:0]
		return &pair.list
	case capacity <= 5:
		few := new(struct {
			list
			storage [5]Value
		})
		few.items = few.storage[:0]
		return &few.list
	}
	return &list{items: make([]Value, 0, capacity)}
}

// view returns items[start:end]. Shared is flagSettled, or 0 for a list that is owned.
func (l *list) view(start, end int, shared uint64) Value {
	switch end - start {
	case 0:
		return Text("")
	case 1:
		return l.items[start]
	}
	return Value{unsafe.Pointer(l), int64(end), kindList | shared | uint64(start)<<highShift}
}

// add appends the elements of v, and reports false if they are not regular.
func (l *list) add(v Value) bool {
	if len(l.items) == cap(l.items) && len(l.items) < doubleUpTo/32 {
		l.items = slices.Grow(l.items, len(l.items))
	}
	switch {
	case v.isElement():
		CheckLength(len(l.items) + 1)
		v = v.Quoted()
		v.meta |= flagElement
		l.items, l.hasEmpty = append(l.items, v), l.hasEmpty || v.IsEmpty()
	case v.kind() == kindList:
		CheckLength(len(l.items) + len(v.items()))
		l.items, l.hasEmpty = append(l.items, v.items()...), l.hasEmpty || (*list)(v.p).hasEmpty
	case v.meta&flagIrregular != 0:
		return false
	default:
		items, regular := appendElements(l.items, v, true)
		if !regular {
			return false
		}
		l.items, l.hasEmpty = items, l.hasEmpty || slices.ContainsFunc(items[len(l.items):], Value.IsEmpty)
	}
	return true
}

func (l *list) addAll(items []Value) bool {
	for _, item := range items {
		if !l.add(item) {
			return false
		}
	}
	return true
}

// joinText is the way to join what has no list form.
func joinText(head Value, items []Value) Value {
	var few [8]Value
	parts := few[:0]
	for _, item := range items {
		parts = append(parts, Text(";"), item)
	}
	v := appendText(head, parts, 0)
	v.meta |= flagIrregular
	return v
}

// JoinElements is Join for two or more values that are known to be elements and
// not empty, so that it does not matter whether they are quoted.
func JoinElements(items []Value) (Value, bool) {
	for _, item := range items {
		if item.meta&flagElement == 0 || item.n == 0 && item.kind() != kindInt {
			return Value{}, false
		}
	}
	if len(items) < 2 {
		return Value{}, false
	}
	l := newList(len(items))
	l.items = l.items[:len(items)]
	for i, item := range items {
		item.meta &^= flagUnquoted
		l.items[i] = item
	}
	return Value{unsafe.Pointer(l), int64(len(items)), kindList | flagSettled}, true
}

// Join returns the items with semicolons between them.
func Join(items []Value) Value {
	if joined, ok := JoinElements(items); ok {
		return joined
	}
	switch len(items) {
	case 0:
		return Text("")
	case 1:
		return items[0].Quoted()
	}
	if l := newList(len(items)); l.addAll(items) {
		return l.view(0, len(l.items), flagSettled)
	}
	v := joinText(items[0], items[1:])
	v.meta &^= flagIrregular // two irregular items can make a regular whole
	return v
}

// List is Join for a caller that gives up the slice.
func List(items []Value) Value {
	CheckLength(len(items))
	l := &list{items: items[:len(items):len(items)]}
	for i, item := range items {
		if !item.isElement() {
			return Join(items)
		}
		items[i] = item.Quoted()
		items[i].meta |= flagElement
		l.hasEmpty = l.hasEmpty || item.IsEmpty()
	}
	return l.view(0, len(items), flagSettled)
}

// Strings returns the texts with semicolons between them.
func Strings(texts []string) Value {
	items := make([]Value, len(texts))
	for i, text := range texts {
		items[i] = Text(text)
	}
	return List(items)
}

// Append adds items to the end of a list as list(APPEND) does: an empty list
// takes no semicolon.
func Append(v Value, items ...Value) Value { return v.Shared().PushBack(items).Shared() }

// Extend returns v followed by a semicolon and each item.
func Extend(v Value, items []Value) Value { return extend(v.Shared(), items).Shared() }

// ExtendFront returns each item followed by a semicolon, and then v.
func ExtendFront(items []Value, v Value) Value { return extendFront(items, v.Shared()).Shared() }

func extend(v Value, items []Value) Value {
	if len(items) == 0 {
		return v.Quoted()
	}
	var l *list
	if v.kind() == kindList {
		l = (*list)(v.p)
	}
	start, shared := v.start(), v.meta&flagSettled
	// A queue that has mostly been consumed moves to new storage instead of growing.
	if l == nil || int(v.n) != len(l.items) || len(l.items) == cap(l.items) && start > len(l.items)/2 {
		length := 1
		if v.kind() == kindList {
			length = len(v.items())
		}
		l, start, shared = newList(length+len(items)+1), 0, 0
		if !l.add(v) {
			return joinText(v, items)
		}
	}
	if end := len(l.items); !l.addAll(items) {
		l.items = l.items[:end]
		return joinText(v, items)
	}
	return l.view(start, len(l.items), shared)
}

func extendFront(items []Value, v Value) Value {
	if len(items) == 0 {
		return v.Quoted()
	}
	head := Join(items)
	front := []Value{head}
	if v.kind() != kindList || head.kind() != kindList && !head.isElement() {
		if head, v = head.Listed(), v.Listed(); v.kind() != kindList && v.isElement() {
			return Join([]Value{head, v})
		}
		if v.kind() != kindList || head.kind() != kindList {
			return Concat(Text(head.String()), Text(";"), Text(v.String()).orBuffer(v))
		}
	}
	if head.kind() == kindList {
		front = head.items()
	}
	l, start, end, shared := (*list)(v.p), v.start(), int(v.n), v.meta&flagSettled
	if start != int(l.first) || start < len(front) {
		room := len(front) + (end-start)/2
		CheckLength(len(front) + end - start)
		l = &list{items: append(make([]Value, room, room+end-start), v.items()...), hasEmpty: l.hasEmpty}
		start, end, shared = room, len(l.items), 0
	}
	if m := l.memo; m != nil && (m.start < start && m.start < m.end || m.from < start && m.positions != nil) {
		l.memo = nil // it knows of elements that were popped from these places
	}
	start -= len(front)
	for i, item := range front {
		item.meta |= flagElement
		l.items[start+i], l.hasEmpty = item, l.hasEmpty || item.IsEmpty()
	}
	l.first = int32(start)
	return l.view(start, end, shared)
}

// orBuffer prefers the buffer that v is a view of, which may have room.
func (v Value) orBuffer(original Value) Value {
	if original.kind() == kindBuffer {
		return original
	}
	return v
}
