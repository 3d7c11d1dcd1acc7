package value

import (
	"fmt"
	"strings"
	"unsafe"

	"github.com/cm2go/cm2go/internal/limits"
)

// TooLarge is the panic that stops a value from growing past a limit. The
// runtime reports it as an error of the command that was running.
type TooLarge struct {
	Limit int
	Unit  string
}

func (e TooLarge) Error() string {
	return fmt.Sprintf("a value would be larger than the limit of %d %s", e.Limit, e.Unit)
}

// CheckSize panics with TooLarge if a value may not have so many bytes.
func CheckSize(size int) {
	if size > limits.ValueSize {
		panic(TooLarge{limits.ValueSize, "bytes"})
	}
}

// CheckTotal is CheckSize for what a command could make by joining its arguments.
func CheckTotal(args []Value) {
	size := 0
	for _, arg := range args {
		if arg.kind() != kindDeferred && arg.kind() != kindInt {
			size += arg.leastLen()
		}
	}
	CheckSize(size)
}

// leastLen is Len, or less where that would have to join a list.
func (v Value) leastLen() int {
	if v.kind() == kindText {
		return int(v.n)
	}
	return int(v.n) - v.start()
}

// CheckLength panics with TooLarge if a list may not have so many elements.
func CheckLength(length int) {
	if length > limits.ListLength {
		panic(TooLarge{limits.ListLength, "elements"})
	}
}

// buffer is text with room at its ends. Values are views of data[first:], and
// no byte in a view ever changes: only a view that reaches an end may extend it.
type buffer struct {
	data  []byte
	first int
	// data[plainFrom:plainTo] has been found to hold no list syntax. The search
	// stops for good at the first that it meets.
	plainFrom, plainTo int
	hasSyntax          bool
}

// isPlain reports whether the buffer has no list syntax. It only searches what
// has been added since it was last asked.
func (b *buffer) isPlain() bool {
	if b.plainTo == 0 {
		b.plainFrom, b.plainTo = b.first, b.first
	}
	if !b.hasSyntax {
		b.hasSyntax = plainFlags(view(b.data[b.first:b.plainFrom]))&plainFlags(view(b.data[b.plainTo:])) == 0
		b.plainFrom, b.plainTo = b.first, len(b.data)
	}
	return !b.hasSyntax
}

// buffer returns what v is a view of, or nil. Converting the pointer of any other
// kind, even without using it, is fatal in a program that is built with -race.
func (v Value) buffer() *buffer {
	if v.kind() != kindBuffer {
		return nil
	}
	return (*buffer)(v.p)
}

func (v Value) endsBuffer() bool {
	return v.kind() == kindBuffer && int(v.n) == len((*buffer)(v.p).data)
}

// addInPlace appends to the buffer if that has room.
func (b *buffer) addInPlace(more []byte) bool {
	length := len(b.data) + len(more)
	if length > min(cap(b.data), limits.ValueSize) {
		return false
	}
	copy(b.data[len(b.data):length], more)
	b.data = b.data[:length]
	return true
}

// bufferFrom is the size from which a part of a concatenation is likely to be
// an accumulator, worth a buffer of its own.
const bufferFrom = 96

func (b *buffer) view(start int) Value {
	if len(b.data) == start {
		return Text("")
	}
	return Value{unsafe.Pointer(b), int64(len(b.data)), kindBuffer | flagSettled | uint64(start)<<highShift}
}

func sizeOf(parts []Value) int {
	size := 0
	for _, part := range parts {
		size += part.Len()
	}
	return size
}

// AppendAll appends the bytes of each part to data.
func AppendAll(data []byte, parts []Value) []byte {
	for _, part := range parts {
		if part.kind() == kindInt {
			data = part.AppendTo(data)
			continue
		}
		text := part.String()
		CheckSize(len(data) + len(text))
		data = append(data, text...)
	}
	return data
}

// Concat returns the bytes of the parts, one after another. When one part is
// most of the result it is extended in place, so that a loop which adds to
// either end of a variable takes linear time.
func Concat(parts ...Value) Value {
	if len(parts) > 1 {
		var short shortText
		if v := short.spell(parts); v.IsSet() {
			return Value{unsafe.Pointer(unsafe.StringData(string(short[:v.n]))), v.n, v.meta}
		}
	}
	return concatLong(parts)
}

func concatLong(parts []Value) Value {
	for len(parts) > 0 && parts[0].IsEmpty() {
		parts = parts[1:]
	}
	for len(parts) > 1 && parts[len(parts)-1].IsEmpty() {
		parts = parts[:len(parts)-1]
	}
	switch len(parts) {
	case 0:
		return Text("")
	case 1:
		return parts[0].Quoted()
	}
	if first := parts[0]; first.endsBuffer() && int(first.n)-first.start() > sizeOf(parts[1:]) {
		return appendText(first, parts[1:], 0)
	}
	if parts[0].kind() == kindList || parts[len(parts)-1].kind() == kindList {
		if joined, ok := concatList(parts); ok {
			return joined
		}
	}
	size, largest, largestSize := 0, 0, 0
	for i, part := range parts {
		length := part.Len()
		if size += length; length > largestSize {
			largest, largestSize = i, length
		}
	}
	CheckSize(size)
	switch {
	case largestSize < bufferFrom || largestSize < size/2 && parts[0].kind() != kindBuffer:
		return Bytes(AppendAll(make([]byte, 0, size), parts))
	case largest == 0 || largestSize < size/2:
		return appendText(parts[0], parts[1:], size)
	}
	return appendText(prependText(parts[:largest], parts[largest], size), parts[largest+1:], size)
}

// concatList keeps the list form through "${list};more" and "more;${list}".
func concatList(parts []Value) (Value, bool) {
	last := len(parts) - 1
	if parts[0].kind() == kindList && parts[1].kind() == kindText && strings.HasPrefix(parts[1].text(), ";") {
		var few [8]Value
		rest := append(few[:0], parts[1:]...)
		rest[0] = Text(rest[0].text()[1:])
		return extend(parts[0].Shared(), []Value{Concat(rest...)}).Shared(), true
	}
	if parts[last].kind() == kindList && parts[last-1].kind() == kindText && strings.HasSuffix(parts[last-1].text(), ";") {
		var few [8]Value
		rest := append(few[:0], parts[:last]...)
		rest[last-1] = Text(strings.TrimSuffix(rest[last-1].text(), ";"))
		return extendFront([]Value{Concat(rest...)}, parts[last].Shared()).Shared(), true
	}
	return Value{}, false
}

// AppendText is Concat for a caller that knows v to be an accumulator.
func AppendText(v Value, parts []Value) Value {
	if v.kind() == kindList {
		var few [8]Value
		return Concat(append(append(few[:0], v), parts...)...)
	}
	return appendText(v, parts, 0)
}

// appendText extends v. A new buffer gets the given capacity, or room to spare if that is 0.
func appendText(v Value, parts []Value, capacity int) Value {
	if len(parts) == 0 {
		return v.Quoted()
	}
	if b := v.buffer(); v.endsBuffer() {
		if cap(b.data)-len(b.data) < bufferFrom && len(b.data) < doubleUpTo {
			b.data = append(make([]byte, 0, 2*len(b.data)+bufferFrom), b.data...)
		}
		b.data = AppendAll(b.data, parts)
		return b.view(v.start())
	}
	if capacity == 0 {
		capacity = v.Len() + sizeOf(parts) + 2*bufferFrom
		CheckSize(capacity - 2*bufferFrom)
	}
	b := &buffer{data: AppendAll(v.AppendTo(make([]byte, 0, capacity)), parts)}
	return b.view(0)
}

// doubleUpTo is the size to which storage doubles as it grows. Go's own growth,
// by a quarter, copies too often for a script's short life, but wastes less.
const doubleUpTo = 8 << 20

func prependText(parts []Value, v Value, capacity int) Value {
	size, room := sizeOf(parts), 0
	if b := v.buffer(); b != nil && v.start() == b.first {
		if size <= b.first {
			b.first -= size
			AppendAll(b.data[b.first:b.first], parts)
			return Value{v.p, v.n, kindBuffer | flagSettled | uint64(b.first)<<highShift}
		}
		room = min(v.Len(), limits.ValueSize-capacity) / 2
	}
	b := &buffer{data: v.AppendTo(AppendAll(make([]byte, room, room+capacity), parts)), first: room}
	return b.view(room)
}
