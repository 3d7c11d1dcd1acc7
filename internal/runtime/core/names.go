package core

import (
	"encoding/binary"
	"hash/maphash"
	"math/bits"
	"strings"
)

// nameTable numbers names. Scripts use computed names as maps, with hundreds of
// thousands of keys, and a search then costs its cache misses. Unlike a Go map this
// table compares a short name without following a pointer to its bytes, has buckets
// of four bytes, and copies a name only when it is new.
type nameTable struct {
	names   []string
	keys    []nameKey
	buckets []bucket // open addressing; at most five eighths are in use
	seed    maphash.Seed
	salt    uint64
	longest int
	storage strings.Builder // the bytes of the latest names
}

// nameKey holds the first and the last bytes of a name, which are all of a short one.
type nameKey struct{ head, tail uint64 }

const shortName, lengthShift = 16, 27

// bucket is the hash of a name, with the length of a short one in its top bits. The
// low bits, which chose the place, hold the name's number plus one instead. 0 is free.
type bucket = uint32

func (t *nameTable) reserve(count int) {
	t.seed = maphash.MakeSeed()
	t.salt = maphash.String(t.seed, "")
	t.names, t.keys = make([]string, 0, count), make([]nameKey, 0, count)
	t.buckets = make([]bucket, 2<<bits.Len(uint(count)))
}

func keyOf(name string) nameKey {
	switch data := []byte(name[:min(len(name), shortName)]); {
	case len(data) >= 8:
		return nameKey{binary.LittleEndian.Uint64(data), binary.LittleEndian.Uint64(data[len(data)-8:])}
	case len(data) >= 4:
		return nameKey{uint64(binary.LittleEndian.Uint32(data)), uint64(binary.LittleEndian.Uint32(data[len(data)-4:]))}
	case len(data) > 0:
		return nameKey{uint64(data[0])<<8 | uint64(data[len(data)/2]), uint64(data[len(data)-1])}
	}
	return nameKey{}
}

func (t *nameTable) hash(name string, key nameKey) uint32 {
	const odd = 0x9E3779B97F4A7C15
	var mixed uint64
	if len(name) > shortName {
		mixed = maphash.String(t.seed, name)
	} else {
		high, low := bits.Mul64(key.head^t.salt, key.tail^odd)
		mixed = (high ^ low) * odd
	}
	return uint32(mixed>>(64-lengthShift)) | uint32(min(len(name), shortName+1))<<lengthShift
}

// probe returns the number of a name, or else -1 and the place where it would go.
func (t *nameTable) probe(name string) (number int, place, hash uint32) {
	key := keyOf(name)
	hash, mask := t.hash(name, key), uint32(len(t.buckets)-1)
	for place = hash & mask; t.buckets[place] != 0; place = (place + 1) & mask {
		n := (t.buckets[place] ^ hash&^mask) - 1
		// The key and the length settle a short name, unless the table is so large that numbers hide the length.
		if n < mask && t.keys[n] == key && (len(name) <= shortName && mask < 1<<lengthShift || t.names[n] == name) {
			return int(n), place, hash
		}
	}
	return -1, place, hash
}

func (t *nameTable) find(name string) (int, bool) {
	if len(name) > t.longest { // if() asks about any unquoted value, however long
		return -1, false
	}
	number, _, _ := t.probe(name)
	return number, number >= 0
}

func (t *nameTable) add(name string) (number int, isNew bool) {
	number, place, hash := t.probe(name)
	if number >= 0 {
		return number, false
	}
	number = len(t.names)
	t.names, t.keys = append(doubled(t.names), t.copyOf(name)), append(doubled(t.keys), keyOf(name))
	t.buckets[place], t.longest = t.bucketOf(hash, number), max(t.longest, len(name))
	if 8*len(t.names) > 5*len(t.buckets) {
		t.grow()
	}
	return number, true
}

func (t *nameTable) bucketOf(hash uint32, number int) bucket {
	return hash&^uint32(len(t.buckets)-1) | uint32(number+1)
}

// doubled returns a slice with room for one more. Go's own growth, by a quarter, copies too often.
func doubled[T any](slice []T) []T {
	if len(slice) < cap(slice) {
		return slice
	}
	return append(make([]T, 0, 2*len(slice)), slice...)
}

func (t *nameTable) copyOf(name string) string {
	const largestChunk = 4096
	if t.storage.Cap()-t.storage.Len() < len(name) {
		t.storage = strings.Builder{}
		t.storage.Grow(max(min(4*len(t.buckets), largestChunk), len(name)))
	}
	t.storage.WriteString(name)
	all := t.storage.String()
	return all[len(all)-len(name):]
}

func (t *nameTable) grow() {
	t.buckets = make([]bucket, 2*len(t.buckets))
	mask := uint32(len(t.buckets) - 1)
	for number, name := range t.names {
		hash := t.hash(name, t.keys[number])
		place := hash & mask
		for t.buckets[place] != 0 {
			place = (place + 1) & mask
		}
		t.buckets[place] = t.bucketOf(hash, number)
	}
}
