package regex

import "encoding/binary"

// byteTable is a byteSet laid out for the inner loops: 1 for a member, else 0.
type byteTable [256]uint8

// class is a set of bytes in each form that a program needs. It never changes.
type class struct {
	table byteTable
	byteSet
	// sparse marks a class that lacks only NUL and stop.
	sparse bool
	stop   byte
}

func newClass(set byteSet) *class {
	c := &class{byteSet: set}
	for i := range len(c.table) / 8 {
		// Each byte of the word gets a copy of eight members, and keeps one.
		const ones, diagonal = 0x0101010101010101, 0x8040201008040201
		word := set[i/8] >> (i % 8 * 8) & 0xff * ones & diagonal
		binary.LittleEndian.PutUint64(c.table[i*8:], (word+0x7f*ones)>>7&ones)
	}
	stops := set.negated()
	c.stop, c.sparse = stops.only()
	c.sparse = c.sparse || stops == byteSet{}
	return c
}

// classCache lets patterns share their classes.
type classCache [64]*class

func (cache *classCache) of(set byteSet) *class {
	const odd = 0x9E3779B97F4A7C15
	place := &cache[(set[0]*odd+set[1]+set[2]^set[3])*odd>>58]
	if *place == nil || (*place).byteSet != set {
		*place = newClass(set)
	}
	return *place
}
