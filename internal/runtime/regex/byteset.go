package regex

import "math/bits"

// byteSet is a set of bytes. NUL stands for the end of the subject: no class
// holds it, but a set of the bytes that can come next may.
type byteSet [4]uint64

func singleByte(c byte) (set byteSet) {
	set.add(c)
	return set
}

func everyByte() byteSet { return byteSet{}.complement() }

func (s *byteSet) add(c byte)      { s[c>>6] |= 1 << (c & 63) }
func (s *byteSet) has(c byte) bool { return s[c>>6]&(1<<(c&63)) != 0 }

func (s byteSet) union(t byteSet) byteSet {
	return byteSet{s[0] | t[0], s[1] | t[1], s[2] | t[2], s[3] | t[3]}
}

func (s byteSet) intersect(t byteSet) byteSet {
	return byteSet{s[0] & t[0], s[1] & t[1], s[2] & t[2], s[3] & t[3]}
}

func (s byteSet) complement() byteSet { return byteSet{^s[0], ^s[1], ^s[2], ^s[3]} }

// negated is the class [^s].
func (s byteSet) negated() byteSet {
	s.add(0)
	return s.complement()
}

// only returns the member of a set that has exactly one.
func (s byteSet) only() (c byte, ok bool) {
	count := 0
	for i, word := range s {
		if word != 0 {
			count += bits.OnesCount64(word)
			c = byte(i*64 + bits.TrailingZeros64(word))
		}
	}
	return c, count == 1
}

// byteAt returns the byte at pos, or NUL at the end of the text.
func byteAt(text string, pos int) byte {
	if uint(pos) < uint(len(text)) {
		return text[pos]
	}
	return 0
}
