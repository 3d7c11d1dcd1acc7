package paths

import (
	"encoding/binary"
	"hash/fnv"

	"github.com/cm2go/cm2go/internal/dialect"
)

// Hash returns the number that cmake_path(HASH) prints for p. The manual
// promises only that equal paths hash alike, but scripts put the number in file
// names, so it is the one that CMake's released Linux binaries compute.
func (sys System) Hash(p string) uint64 {
	elements, hashOf := sys.appendElements(nil, sys.Normalize(p)), murmur
	if !sys.Version.Has(dialect.StandardPathLibrary) {
		elements, hashOf = append([]string{""}, elements...), fnv1a
	}
	var h uint64
	for _, element := range elements {
		mixed := hashOf([]byte(element)) + 0x9e3779b9 + h<<6 + h>>2
		if sys.Version.Has(dialect.StandardPathLibrary) {
			mixed ^= h
		}
		h = mixed
	}
	return h
}

func fnv1a(data []byte) uint64 {
	h := fnv.New64a()
	h.Write(data)
	return h.Sum64()
}

// murmur is MurmurHash64A, with the seed that the GNU C++ library gives it.
func murmur(data []byte) uint64 {
	const seed, m, r = 0xc70f6907, 0xc6a4a7935bd1e995, 47
	h := seed ^ uint64(len(data))*m
	for ; len(data) >= 8; data = data[8:] {
		k := binary.LittleEndian.Uint64(data) * m
		h = (h ^ (k^k>>r)*m) * m
	}
	if len(data) > 0 {
		var tail [8]byte
		copy(tail[:], data)
		h = (h ^ binary.LittleEndian.Uint64(tail[:])) * m
	}
	h = (h ^ h>>r) * m
	return h ^ h>>r
}
