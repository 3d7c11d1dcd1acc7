// Package value holds CMake's one type of value, a string of bytes.
//
// A Value means its bytes and nothing else, but it remembers a cheaper form of
// them: an integer, the elements of a list, a buffer with room to grow, or a
// Form whose text nobody has needed yet. Appending, indexing and slicing then
// cost what they add or take, not the size of the whole. Values never change;
// those that share storage may only be used by one goroutine.
//
// The package uses unsafe to keep a Value in three words, which Go passes in
// registers. No other package sees the representation.
package value

import (
	"math/bits"
	"strconv"
	"strings"
	"unsafe"

	"github.com/cm2go/cm2go/internal/frontend"
)

// Value is a string of bytes. The zero Value is unset, and reads as "".
type Value struct {
	p    unsafe.Pointer // the bytes, a *buffer, a *list or a *deferred
	n    int64          // the integer, the length of text, or the end of a view
	meta uint64
}

// The low half of meta holds the kind and flags. The high half holds the start
// of a view into a buffer or list, or a text's symbol or operand.
const (
	kindInt = iota + 1
	kindText
	kindBuffer
	kindDeferred
	kindList
	kindMask = 7

	// flagSettled is on every set Value but a list that one variable owns, and long
	// text that has not been searched for list syntax.
	flagSettled = 1 << 3
	// flagUnquoted marks an argument that is still to be split at semicolons.
	flagUnquoted = 1 << 4
	// flagElement marks text that is known to be one element in any list.
	flagElement = 1 << 5
	// flagIrregular marks text that is known to have no list form.
	flagIrregular = 1 << 6

	// flagPlain marks text that is known to have no list syntax at all, and so
	// neither has any piece of it. It comes with flagElement.
	flagPlain = 1 << 7
	// flagBare marks what is known to have no bytes but letters, digits and _/.+-,
	// which mean nothing to a list, a reference or a macro. It comes with flagPlain.
	flagBare  = 1 << 15
	bareFlags = flagBare | flagPlain | flagElement
	// flagOperand marks text that carries the number which math(EXPR) reads it as.
	flagOperand = 1 << 16
	// flagSymbol marks text that carries the number of the variable which it names.
	flagSymbol = 1 << 14

	// Text remembers the bit length of the size of the string that it was cut from.
	backingShift = 8
	backingMask  = 63 << backingShift
	highShift    = 32
)

// Text returns the Value of a string.
func Text(text string) Value {
	isShort := uint64(int64(len(text))-examinedFrom) >> 63
	return Value{unsafe.Pointer(unsafe.StringData(text)), int64(len(text)), kindText | isShort*flagSettled}
}

// Word returns an unquoted argument whose text satisfies IsElement.
func Word(text string) Value {
	v := Text(text)
	v.meta |= flagElement | flagUnquoted
	return v
}

// Bare is Word for text of letters, digits and _/.+- alone.
func Bare(text string) Value {
	return Value{unsafe.Pointer(unsafe.StringData(text)), int64(len(text)), kindText | flagSettled | bareFlags | flagUnquoted}
}

// Literal returns a script's constant text, quoted, with all that can be known of its bytes.
func Literal(text string) Value {
	switch v := Parse(text); {
	case text == "" || v.IsInt():
		return v
	case frontend.NameLength(text) == len(text):
		return Bare(text).Unmarked()
	case IsElement(text):
		return Word(text).Unmarked()
	}
	return Text(text)
}

// Symbol is like Bare, for a variable's name. It carries the variable's number,
// so that using it as a name needs no search.
func Symbol(name string, number int) Value {
	v := Bare(name)
	v.meta |= flagSymbol | uint64(number)<<highShift
	return v
}

// AsSymbol returns a quoted Symbol for text that is one element, with the bytes of the same name.
func (v Value) AsSymbol(name string, number int) Value {
	return Value{unsafe.Pointer(unsafe.StringData(name)), v.n, v.meta | flagSymbol | uint64(number)<<highShift}
}

// IsBare reports whether v is known to have no bytes but those that Bare takes.
func (v Value) IsBare() bool { return v.meta&flagBare != 0 }

// IsKnownElement is a quick test that implies IsElement.
func (v Value) IsKnownElement() bool { return v.meta&flagElement != 0 }

// Int returns the Value that spells n in decimal.
func Int(n int64) Value { return Value{nil, n, kindInt | flagSettled | bareFlags} }

// Bytes returns the Value of data, which the caller must not change afterwards.
func Bytes(data []byte) Value { return Text(view(data)) }

// Flag returns yes or no.
func Flag(on bool, yes, no string) Value {
	if on {
		return Text(yes)
	}
	return Text(no)
}

// Bit returns 1 or 0.
func Bit(on bool) Value {
	if on {
		return Int(1)
	}
	return Int(0)
}

// Parse returns the Value of text, as an integer if it spells one.
func Parse(text string) Value {
	if n, ok := parseDecimal(text); ok {
		return Int(n)
	}
	return Text(text)
}

// Form is something whose text is costly to make and often not needed. That text is no keyword.
type Form interface {
	Text() string
}

type deferred struct {
	form Form
	text string
	made bool
}

// Deferred returns the Value of a form's text, which is made when first needed.
func Deferred(form Form) Value {
	return Value{unsafe.Pointer(&deferred{form: form}), 0, kindDeferred | flagSettled}
}

// Form returns the form of a Deferred value, and nil for any other.
func (v Value) Form() Form {
	if v.kind() != kindDeferred {
		return nil
	}
	return (*deferred)(v.p).form
}

func view(data []byte) string { return unsafe.String(unsafe.SliceData(data), len(data)) }

func (v Value) kind() uint64 { return v.meta & kindMask }
func (v Value) start() int   { return int(v.meta >> highShift) }
func (v Value) text() string { return unsafe.String((*byte)(v.p), v.n) }

// IsSet reports whether v is not the zero Value.
func (v Value) IsSet() bool { return v.meta != 0 }

// OrEmpty returns v, or the empty string if v is unset.
func (v Value) OrEmpty() Value {
	if v.meta == 0 {
		v.meta = kindText | flagSettled | flagElement
	}
	return v
}

// Symbol returns the number that Symbol gave to v, if it made v.
func (v Value) Symbol() (int, bool) {
	return int(v.meta >> highShift), v.meta&flagSymbol != 0
}

// String returns the bytes of v.
func (v Value) String() string {
	if v.meta&kindMask == kindText {
		return unsafe.String((*byte)(v.p), v.n)
	}
	return v.spell()
}

func (v Value) spell() string {
	switch v.kind() {
	case kindInt:
		if uint64(v.n) < 100 {
			return strconv.Itoa(int(v.n)) // Go keeps these in a table
		}
		var digits [20]byte
		return string(appendInteger(digits[:0], v.n))
	case kindBuffer:
		return view((*buffer)(v.p).data[v.start():v.n])
	case kindList:
		return (*list)(v.p).joined(v.start(), int(v.n))
	case kindDeferred:
		d := (*deferred)(v.p)
		if !d.made {
			d.text, d.made = d.form.Text(), true
		}
		return d.text
	}
	return ""
}

// AppendTo appends the bytes of v to data.
func (v Value) AppendTo(data []byte) []byte {
	if v.kind() != kindInt {
		return append(data, v.String()...)
	}
	return appendInteger(data, v.n)
}

// Len counts the bytes of v.
func (v Value) Len() int {
	if v.kind() == kindText {
		return int(v.n)
	}
	return v.measure()
}

func (v Value) measure() int {
	if v.kind() != kindInt {
		return len(v.spell())
	}
	length, rest := 1, v.n
	if rest < 0 {
		length++
	}
	for rest /= 10; rest != 0; rest /= 10 {
		length++
	}
	return length
}

// IsEmpty reports whether v has no bytes.
func (v Value) IsEmpty() bool {
	return v.n == 0 && v.isEmptyAtZero()
}

func (v Value) isEmptyAtZero() bool {
	return v.kind() != kindInt && (v.kind() != kindDeferred || v.spell() == "")
}

// Is reports whether v spells word.
func (v Value) Is(word string) bool {
	if v.meta&kindMask == kindText {
		return unsafe.String((*byte)(v.p), v.n) == word
	}
	return v.spells(word)
}

func (v Value) spells(word string) bool {
	switch v.kind() {
	case kindInt:
		n, ok := parseDecimal(word)
		return ok && n == v.n
	case kindList:
		if int(v.n)-v.start()-1 > len(word) || strings.IndexByte(word, ';') < 0 {
			return false
		}
	}
	return v.spell() == word
}

// MayBeWord is a quick test that v could be a keyword of at most so many letters.
func (v Value) MayBeWord(longest int) bool {
	return v.meta&kindMask == kindText && v.n <= int64(longest) ||
		v.meta&kindMask == kindBuffer && v.n-int64(v.meta>>highShift) <= int64(longest)
}

// Same reports whether two values have the same bytes.
func Same(a, b Value) bool {
	switch {
	case a.kind() == kindInt && b.kind() == kindInt:
		return a.n == b.n
	case b.kind() == kindInt, b.kind() == kindList && a.kind() != kindInt:
		a, b = b, a
	}
	return a.Is(b.String())
}

// IsInt reports whether v is held as an integer, which RawInt then returns.
func (v Value) IsInt() bool { return v.meta&kindMask == kindInt }

// RawInt returns the integer of a value for which IsInt holds.
func (v Value) RawInt() int64 { return v.n }

// Integer returns the integer that v spells, if it is spelt as Int would.
func (v Value) Integer() (int64, bool) {
	switch v.kind() {
	case kindInt:
		return v.n, true
	case kindList:
		return 0, false
	}
	return parseDecimal(v.String())
}

func parseDecimal(text string) (int64, bool) {
	digits := strings.TrimPrefix(text, "-")
	if digits == "" || len(digits) > 19 || digits[0] == '0' && len(text) > 1 {
		return 0, false
	}
	var n uint64
	for i := range len(digits) {
		digit := digits[i] - '0'
		if digit > 9 {
			return 0, false
		}
		n = n*10 + uint64(digit)
	}
	if len(digits) < len(text) {
		return -int64(n), n <= 1<<63
	}
	return int64(n), n < 1<<63
}

// A piece of a string of at least 1<<pinBits bytes is copied once it is
// 1<<pinRatioBits times shorter, so that it does not keep the whole alive.
const (
	pinBits      = 12
	pinRatioBits = 3
)

// Slice returns bytes i to j of v.
func (v Value) Slice(i, j int) Value {
	text := v.String()
	if j-i == len(text) {
		return v.Quoted()
	}
	backing := max(bits.Len(uint(len(text))), int(v.meta&backingMask>>backingShift))
	cut := piece(text[i:j], backing)
	switch {
	case v.meta&flagPlain != 0:
		cut.meta |= v.meta&bareFlags | flagSettled
	case v.kind() == kindText:
		cut.meta |= v.meta & flagSettled
	case v.kind() == kindBuffer && j-i >= examinedFrom:
		if cut.meta |= flagSettled; v.buffer().isPlain() {
			cut.meta |= flagPlain | flagElement
		}
	}
	return cut
}

func piece(text string, backing int) Value {
	switch {
	case text == "":
		return Text("")
	case backing <= pinBits:
		return Text(text)
	case len(text) == 1:
		return Text(string([]byte{text[0]})) // Go keeps these in a table
	case len(text) < 1<<(backing-pinRatioBits-1):
		return Text(strings.Clone(text))
	}
	v := Text(text)
	v.meta |= uint64(backing) << backingShift
	return v
}

// Texts returns the bytes of each value.
func Texts(values []Value) []string {
	texts := make([]string, len(values))
	for i, v := range values {
		texts[i] = v.String()
	}
	return texts
}
