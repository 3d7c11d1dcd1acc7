package text

import (
	"bytes"
	"encoding/binary"
	"math/bits"
	"strings"

	"github.com/cm2go/cm2go/internal/dialect"
	"github.com/cm2go/cm2go/internal/runtime/core"
	"github.com/cm2go/cm2go/internal/runtime/textops"
	"github.com/cm2go/cm2go/internal/runtime/value"
)

// string(REPLACE <match-string> <replace-string> <out-var> <input>...)
func replace(s *core.State, args []core.Value) error {
	from, to := textops.BeforeNUL(args[0].String()), args[1].String()
	input := inputOf(args[3:])
	text := input.String()
	first := index(text, from)
	if from == "" || first < 0 {
		s.Assign(args[2], input)
		return nil
	}
	// CMake searches a C string, and drops what follows it if it finds anything.
	if text = textops.BeforeNUL(text); first > len(text) {
		s.Assign(args[2], input)
		return nil
	}
	if !s.Has(dialect.ReplacementKeepsNUL) {
		to = textops.BeforeNUL(to)
	}
	if len(from) == 1 && len(to) == 1 {
		s.Assign(args[2], value.Bytes(replaceByte(text, from[0], to[0])))
		return nil
	}
	size := len(text)
	if growth := len(to) - len(from); growth > 0 {
		count := count(text[first:], from)
		if err := checkSize(uint64(count), growth, size); err != nil {
			return err
		}
		size += count * growth
	}
	out := make([]byte, 0, size)
	for next := first; next >= 0; next = index(text, from) {
		out = append(append(out, text[:next]...), to...)
		text = text[next+len(from):]
	}
	if out = append(out, text...); len(out) < size/2 {
		out = bytes.Clone(out) // lest it pin the room that it did not need
	}
	s.Assign(args[2], value.Bytes(out))
	return nil
}

func replaceByte(text string, from, to byte) []byte {
	out := make([]byte, len(text))
	copy(out, text)
	rest := out
	for ; len(rest) >= 8; rest = rest[8:] {
		word := binary.LittleEndian.Uint64(rest)
		binary.LittleEndian.PutUint64(rest, word^textops.ZeroBytes(word^uint64(from)*textops.EachByte)>>7*uint64(from^to))
	}
	for i, c := range rest {
		if c == from {
			rest[i] = to
		}
	}
	return out
}

// index is strings.Index, which is slow for a short needle that starts with a
// common byte. Once that byte has misled it, this looks for the last one as well.
func index(text, needle string) int {
	const longestNeedle = 16
	if len(needle) == 1 {
		return strings.IndexByte(text, needle[0])
	}
	if needle == "" || len(needle) > longestNeedle {
		return strings.Index(text, needle)
	}
	last := len(needle) - 1
	for at := strings.IndexByte(text, needle[0]); at >= 0 && at+last < len(text); {
		if text[at:at+len(needle)] == needle {
			return at
		}
		at++
		at += indexPair(text[at:], text[at+last:], needle[0], needle[last])
	}
	return -1
}

// indexPair returns the first offset at which heads has head and tails, which is
// shorter, has tail; or else the length of tails.
func indexPair(heads, tails string, head, tail byte) (i int) {
	headWord, tailWord := uint64(head)*textops.EachByte, uint64(tail)*textops.EachByte
	for heads = heads[:len(tails)]; i < len(tails)-7; i += 8 {
		if found := textops.ZeroBytes((textops.WordAt(heads, i) ^ headWord) | (textops.WordAt(tails, i) ^ tailWord)); found != 0 {
			return i + bits.TrailingZeros64(found)/8
		}
	}
	for i < len(tails) && (heads[i] != head || tails[i] != tail) {
		i++
	}
	return i
}

// count is strings.Count by way of index.
func count(text, needle string) (n int) {
	if len(needle) == 1 {
		return strings.Count(text, needle)
	}
	for at := index(text, needle); at >= 0; at = index(text, needle) {
		n, text = n+1, text[at+len(needle):]
	}
	return n
}
