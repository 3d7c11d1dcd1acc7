package textops

import "encoding/binary"

// What searches need to look at eight bytes in one step.

// EachByte times a byte is a word with that byte in each of its eight places.
const EachByte = 0x0101010101010101

// WordAt returns the eight bytes of text from i, the first in the lowest place.
func WordAt(text string, i int) uint64 { return binary.LittleEndian.Uint64([]byte(text[i : i+8])) }

// ZeroBytes has the high bit of each byte that is zero in word.
func ZeroBytes(word uint64) uint64 {
	const lowBits = 0x7f * EachByte
	return ^(word&lowBits + lowBits | word | lowBits)
}
