package value

import (
	"math/bits"
	"slices"
	"strings"

	"github.com/cm2go/cm2go/internal/limits"
)

// listSyntax marks the bytes that mean something when a text is read as a list.
var listSyntax = [256]uint8{';': 1, '[': 1, ']': 1, '\\': 1}

// cutElement finds the end of the first element of text. A semicolon does not
// end an element after a backslash, or while the brackets so far are unbalanced.
// The element is regular if it would be cut alike wherever it stood in a list.
func cutElement(text string) (end int, regular bool) {
	nesting, escaped := 0, false
	for end = plainLength(text); end < len(text); end++ {
		if listSyntax[text[end]] == 0 {
			continue
		}
		switch text[end] {
		case '[':
			nesting++
		case ']':
			nesting--
		case ';':
			if nesting == 0 {
				return end, !escaped
			}
		case '\\':
			if end+1 == len(text) {
				escaped = true
			} else if text[end+1] == ';' {
				escaped = true
				end++
			}
		}
	}
	return end, !escaped && nesting == 0
}

// plainLength skips, eight at a time, bytes that are no list syntax.
func plainLength(text string) (length int) {
	for ; length+8 <= len(text); length += 8 {
		w := text[length : length+8]
		if listSyntax[w[0]]|listSyntax[w[1]]|listSyntax[w[2]]|listSyntax[w[3]]|
			listSyntax[w[4]]|listSyntax[w[5]]|listSyntax[w[6]]|listSyntax[w[7]] != 0 {
			break
		}
	}
	return length
}

// IsElement reports whether text stays one element, unchanged, in any list.
func IsElement(text string) bool {
	end, regular := cutElement(text)
	return regular && end == len(text)
}

func (v Value) isElement() bool {
	switch {
	case v.meta&flagElement != 0:
		return true
	case v.kind() == kindList:
		return false
	}
	return v.kind() == kindBuffer && v.buffer().isPlain() || IsElement(v.String())
}

// appendElements splits v, which is not held as a list, and tells whether every
// element was regular. Empty text gives one empty element.
func appendElements(items []Value, v Value, keepEmpty bool) ([]Value, bool) {
	text, allRegular := v.String(), true
	backing := max(bits.Len(uint(len(text))), int(v.meta&backingMask>>backingShift))
	if len(text) > doubleUpTo { // growing by steps would need several times the room
		items = slices.Grow(items, min(strings.Count(text, ";")+1, limits.ListLength))
	}
	for {
		end, regular := cutElement(text)
		if end > 0 || keepEmpty {
			CheckLength(len(items) + 1)
			item := piece(text[:end], backing)
			if regular {
				item.meta |= flagElement
			} else {
				item, allRegular = Text(strings.ReplaceAll(item.text(), `\;`, ";")), false
			}
			items = append(items, item)
		}
		if end == len(text) {
			return items, allRegular
		}
		text = text[end+1:]
	}
}

func (v Value) parseElements() ([]Value, bool) {
	count := strings.Count(v.String(), ";") + 1
	return appendElements(make([]Value, 0, min(count, 1<<20)), v, true)
}

// At returns element i of a value that is held as a list, or nil if it has none
// such. A negative i counts from the end.
func (v Value) At(i int64) *Value {
	start := int64(v.meta >> highShift)
	if i < 0 {
		i += v.n - start
	}
	if uint64(i) >= uint64(v.n-start) {
		return nil
	}
	return &(*list)(v.p).items[start+i]
}

// Elements returns the elements of v as a list, empty ones included. The caller
// must not change them.
func (v Value) Elements() []Value {
	switch {
	case v.kind() == kindList:
		return v.items()
	case v.IsEmpty():
		return nil
	case v.isElement():
		return []Value{v.Quoted()}
	}
	items, _ := v.parseElements()
	return items
}

// Words returns the elements of v that are not empty.
func (v Value) Words() []string { return Texts(AppendArgument(nil, v.Unquoted())) }

// Split returns the elements of text as a list.
func Split(text string, keepEmpty bool) []string {
	if keepEmpty {
		return Texts(Text(text).Elements())
	}
	return Text(text).Words()
}

// Unquoted marks v as an unquoted argument, which stands for its elements that
// are not empty.
func (v Value) Unquoted() Value {
	v.meta |= flagUnquoted
	return v
}

// Quoted returns v as a plain value: one argument, and never unset.
func (v Value) Quoted() Value {
	if v.meta &^= flagUnquoted; v.meta == 0 {
		v.meta = kindText | flagSettled | flagElement
	}
	return v
}

// Unmarked is Quoted, but leaves an unset value unset.
func (v Value) Unmarked() Value {
	v.meta &^= flagUnquoted
	return v
}

// IsUnquoted reports whether Unquoted marked v.
func (v Value) IsUnquoted() bool { return v.meta&flagUnquoted != 0 }

// IsPlainArgument is a quick test that implies IsOneArgument.
func (v Value) IsPlainArgument() bool {
	return v.meta&flagUnquoted == 0 || v.IsWord()
}

// IsWord is a quicker test that implies IsPlainArgument, and that v is set.
func (v Value) IsWord() bool {
	return v.meta&flagElement != 0 && (v.n != 0 || v.meta&kindMask == kindInt)
}

// IsOneArgument reports whether v stands for exactly one argument, with its own bytes.
func (v Value) IsOneArgument() bool { return v.isPlainOr(Value.isWholeElement) }

func (v Value) isPlainOr(slowly func(Value) bool) bool { return v.IsPlainArgument() || slowly(v) }

func (v Value) isWholeElement() bool { return !v.IsEmpty() && v.isElement() }

// CopyPlain copies arguments as plain values, and gives up at one that is not IsPlainArgument.
func CopyPlain(to, args []Value) bool {
	to = to[:len(args)]
	for i, arg := range args {
		if arg.meta&flagElement != 0 && arg.n != 0 {
			arg.meta &^= flagUnquoted
		} else if arg.meta&flagUnquoted == 0 || arg.meta&kindMask == kindInt {
			arg = arg.Quoted()
		} else {
			return false
		}
		to[i] = arg
	}
	return true
}

// AppendArguments is AppendArgument for each of some arguments.
func AppendArguments(to, args []Value) []Value {
	for _, arg := range args {
		if arg.IsPlainArgument() {
			to = append(to, arg.Quoted())
		} else {
			to = AppendArgument(to, arg)
		}
	}
	return to
}

// AppendArgument appends the plain values that an argument stands for.
func AppendArgument(args []Value, v Value) []Value {
	switch {
	case v.IsPlainArgument():
		return append(args, v.Quoted())
	case v.IsEmpty():
		return args
	case v.isElement():
		v.meta |= flagElement
		return append(args, v.Quoted())
	case v.kind() != kindList:
		args, _ = appendElements(args, v, false)
		return args
	}
	CheckLength(len(args) + len(v.items()))
	if !(*list)(v.p).hasEmpty {
		return append(args, v.items()...)
	}
	for _, item := range v.items() {
		if !item.IsEmpty() {
			args = append(args, item)
		}
	}
	return args
}

// IsDense reports whether v is held as a list with no empty element, so that
// splitting it and joining the pieces gives v again.
func (v Value) IsDense() bool { return v.kind() == kindList && !(*list)(v.p).hasEmpty }

// examinedFrom is the length from which it pays to remember whether text has list syntax.
const examinedFrom = 128

// Settled returns v, shared, for its variable to keep. Long text is searched for
// list syntax once, so that using it or its pieces unquoted in a loop does not
// search it each time.
func (v Value) Settled() Value {
	if v.meta&(kindMask|flagSettled) == kindText {
		v.meta |= flagSettled | plainFlags(v.text())
	}
	return v.Shared()
}

func plainFlags(text string) uint64 {
	if len(text) < examinedFrom && syntaxIn(text) == 0 || len(text) >= examinedFrom && !hasSyntax(text) {
		return flagPlain | flagElement
	}
	return 0
}

// syntaxIn is 0 if text has no list syntax.
func syntaxIn(text string) (found uint8) {
	for i := plainLength(text); i < len(text); i++ {
		found |= listSyntax[text[i]]
	}
	return found
}

func hasSyntax(long string) bool {
	return strings.IndexByte(long, ';') >= 0 || strings.IndexByte(long, '[') >= 0 ||
		strings.IndexByte(long, ']') >= 0 || strings.IndexByte(long, '\\') >= 0
}

// longFrom is the count of elements from which splitting a list is worth avoiding.
const longFrom = 32

// IsLong reports whether v is an unquoted argument that IsDense and has many elements.
func (v Value) IsLong() bool {
	return v.meta&(kindMask|flagUnquoted) == kindList|flagUnquoted && int(v.n)-v.start() >= longFrom && v.IsDense()
}
