package value

import (
	"encoding/binary"
	"math/bits"
	"strconv"
	"unsafe"
)

// Most concatenations are of a few short texts and integers. They are done here,
// in one pass that also finds out what the flags of the result are.

// shortText has room for bufferFrom bytes, and for any small part after those.
type shortText [bufferFrom + smallText]byte

// smallText is a length that is copied in one step.
const smallText = 32

// spell writes the parts into t. It returns their Value but for the pointer, or
// an unset one if they are empty, long, or not all text and integers.
func (t *shortText) spell(parts []Value) Value {
	length, flags := uint(0), uint64(bareFlags)
	for i := range parts {
		if length > bufferFrom {
			return Value{}
		}
		part, to := &parts[i], unsafe.Add(unsafe.Pointer(t), length)
		switch n := uint64(part.n); {
		case part.meta&(kindMask|flagElement) == kindText|flagElement && n-1 < 16:
			switch {
			case n >= 8:
				copyEnds[[8]byte](to, part.p, n-8)
			case n >= 4:
				copyEnds[[4]byte](to, part.p, n-4)
			case n >= 2:
				copyEnds[[2]byte](to, part.p, n-2)
			default:
				*(*byte)(to) = *(*byte)(part.p)
			}
			length, flags = length+uint(n), flags&part.meta // elements side by side make an element
		case part.kind() == kindInt && n < 10:
			*(*byte)(to) = '0' + byte(n)
			length++
		case part.kind() == kindInt && n < 1e8:
			length += putDigits((*[8]byte)(to), eightDigits(uint32(n)))
		default:
			return t.spellRest(parts[i:], length, flags)
		}
	}
	return shortValue(length, flags)
}

// spellRest takes over at any other part, because a call would cost the loop of spell its registers.
func (t *shortText) spellRest(parts []Value, length uint, flags uint64) Value {
	for _, part := range parts {
		switch {
		case length > bufferFrom:
			return Value{}
		case part.kind() == kindText && part.n <= int64(bufferFrom-length):
			length += uint(copy(t[length:], part.text()))
			if part.meta&flagElement != 0 {
				flags &= part.meta
			} else {
				flags &= plainFlags(part.text())
			}
		case part.kind() == kindInt:
			length += uint(len(appendInteger(t[length:length], part.n)))
		case part.IsSet():
			return Value{}
		}
	}
	return shortValue(length, flags)
}

func shortValue(length uint, flags uint64) Value {
	if length-1 >= bufferFrom {
		return Value{}
	}
	return Value{nil, int64(length), kindText | flagSettled | flags}
}

// copyEnds copies a run of bytes as its first T and its last, which starts at the given offset.
func copyEnds[T [8]byte | [4]byte | [2]byte](to, from unsafe.Pointer, last uint64) {
	*(*T)(to) = *(*T)(from)
	*(*T)(unsafe.Add(to, last)) = *(*T)(unsafe.Add(from, last))
}

// eightDigits returns the decimal digits of a number below 10^8, the first in the
// lowest byte. It divides in the lanes of one word: into fours, twos and ones.
func eightDigits(n uint32) uint64 {
	fours := uint64(n/10000) | uint64(n%10000)<<32
	hundreds := fours * 10486 >> 20 & 0x0000007F_0000007F
	twos := hundreds | (fours-100*hundreds)<<16
	tens := twos * 103 >> 10 & 0x000F_000F_000F_000F
	return tens | (twos-10*tens)<<8
}

// putDigits spells what eightDigits has made of a number above 0, and returns the length.
func putDigits(to *[8]byte, digits uint64) uint {
	zeros := uint(bits.TrailingZeros64(digits)) / 8
	binary.LittleEndian.PutUint64(to[:], digits>>(8*zeros&63)|0x30303030_30303030)
	return 8 - zeros
}

// appendInteger is strconv.AppendInt, with less work for the usual numbers.
func appendInteger(data []byte, n int64) []byte {
	switch {
	case uint64(n) < 10:
		return append(data, '0'+byte(n))
	case uint64(n) >= 1e8:
		return strconv.AppendInt(data, n, 10)
	}
	var digits [8]byte
	return append(data, digits[:putDigits(&digits, eightDigits(uint32(n)))]...)
}

// Speller makes short concatenations for one goroutine, with few allocations or none.
type Speller struct {
	latest shortText
	chunk  *[chunkSize]byte
	used   int
}

// Results share storage, of which one that lives long keeps alive no more than this.
const chunkSize = 128

// Concat is the function Concat.
func (s *Speller) Concat(parts []Value) Value {
	switch {
	case len(parts) < 2:
	case parts[0].kind() != kindBuffer:
		if v := s.Short(parts); v.IsSet() {
			return v
		}
	case parts[0].endsBuffer():
		if more := s.latest.spell(parts[1:]); more.IsSet() && parts[0].buffer().addInPlace(s.latest[:more.n]) {
			return parts[0].buffer().view(parts[0].start())
		}
	}
	return concatLong(parts)
}

// Short is Concat, but gives an unset Value unless the result is short and easily made.
func (s *Speller) Short(parts []Value) Value {
	v := s.latest.spell(parts)
	switch {
	case !v.IsSet():
		return v
	case v.n > smallText:
		v.p = unsafe.Pointer(unsafe.StringData(string(s.latest[:v.n])))
		return v
	case s.chunk == nil || s.used+smallText > len(s.chunk):
		s.chunk, s.used = new([chunkSize]byte), 0
	}
	to := (*[smallText]byte)(s.chunk[s.used:])
	*to, v.p = [smallText]byte(s.latest[:]), unsafe.Pointer(to)
	s.used += int(v.n)
	return v
}

// Spell is Concat for a result that is only good until the next call.
func (s *Speller) Spell(parts []Value) Value {
	v := s.latest.spell(parts)
	if !v.IsSet() {
		return Bytes(AppendAll(nil, parts))
	}
	v.p = unsafe.Pointer(&s.latest)
	return v
}
