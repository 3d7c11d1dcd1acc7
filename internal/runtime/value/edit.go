package value

import (
	"slices"
)

// The methods here take and return values that may be owned. An owned list is
// edited in place, which is what makes a stack cost O(1) for each step. Its
// holder, a variable, must call Shared before it lets anyone keep a copy.

// isOwned reports whether v, which is held as a list, has one holder.
func (v Value) isOwned() bool { return v.meta&flagSettled == 0 }

// Shared returns v, no longer owned.
func (v Value) Shared() Value {
	if v.meta&kindMask == kindList {
		v.meta |= flagSettled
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

// IsIrregular reports whether v is known to have no list form.
func (v Value) IsIrregular() bool { return v.meta&flagIrregular != 0 }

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
	if !v.isOwned() {
		if (j-i)<<pinRatioBits < len(l.items) && len(l.items) > 1<<pinBits {
			return Join(l.items[start:end])
		}
		return l.view(start, end, flagSettled)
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
	if !v.isOwned() {
		l, start = &list{items: slices.Clone(all), hasEmpty: l.hasEmpty}, 0
	}
	l.items = slices.Replace(l.items, start+i, start+j, added.items...)
	l.hasEmpty, l.memo = l.hasEmpty || added.hasEmpty, nil
	return l.view(start, len(l.items), 0)
}
