package textops

import (
	"encoding/binary"
	"slices"
)

// AppendHex is hex.AppendEncode at several times the speed, and for strings too.
func AppendHex[Text string | []byte](out []byte, text Text) []byte {
	const digits = "0123456789abcdef"
	if out == nil {
		out = make([]byte, 0, 2*len(text)) // quicker than growing
	}
	out = slices.Grow(out, 2*len(text))
	to := out[len(out) : len(out)+2*len(text)]
	out = out[:len(out)+len(to)]
	i := 0
	for ; i < len(text)-3; i += 4 {
		// Each nibble gets a byte of the word, and those above 9 skip to the letters.
		four := text[i : i+4]
		word := uint64(four[0]) | uint64(four[1])<<16 | uint64(four[2])<<32 | uint64(four[3])<<48
		word = (word>>4 | word<<8) & (0x0f * EachByte)
		letters := (word + 6*EachByte) >> 4 & EachByte
		binary.LittleEndian.PutUint64(to[2*i:2*i+8], word+'0'*EachByte+letters*('a'-'0'-10))
	}
	for ; i < len(text); i++ {
		to[2*i], to[2*i+1] = digits[text[i]>>4], digits[text[i]&15]
	}
	return out
}
