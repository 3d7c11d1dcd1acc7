package core

import (
	"encoding/binary"
	"hash/maphash"
	"math/bits"
	"strings"
)

// nameTable numbers names. Scripts use computed names as maps, with hundreds of
// thousands of keys, and a search then costs its cache misses. Unlike a Go map this
// table compares a short name without following a pointer to its bytes, grows
// without hashing again, and copies a name only when it is new.
type nameTable struct {
	names   []string
	keys    []nameKey
	buckets []bucket // open addressing; at most half are in use
	seed    maphash.Seed
	salt    uint64
	longest int
	storage strings.Builder // the bytes of the latest names
}

// nameKey holds the first and the last bytes of a name, which are all of a short one.
type nameKey struct{ head, tail uint64 }

const shortName = 16

type bucket struct {
	hash   uint32 // with the length of a short name in its top bits
	number int32  // plus one; 0 marks a free bucket
}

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
	const lengthShift, odd = 27, 0x9E3779B97F4A7C15
	var mixed uint64
	if len(name) > shortName {
		mixed = maphash.String(t.seed, name)
	} else {
		high, low := bits.Mul64(key.head^t.salt, key.tail^odd)
		mixed = (high ^ low) * odd
	}
	return uint32(mixed>>(64-lengthShift)) | uint32(min(len(name), shortName+1))<<lengthShift
}

// probe returns the bucket of a name, or the free one where it would go.
func (t *nameTable) probe(name string) (*bucket, uint32) {
	key := keyOf(name)
	hash, mask := t.hash(name, key), uint32(len(t.buckets)-1)
	for i := hash; ; i++ {
		b := &t.buckets[i&mask]
		if b.number == 0 || b.hash == hash && t.keys[b.number-1] == key && (len(name) <= shortName || t.names[b.number-1] == name) {
			return b, hash
		}
	}
}

func (t *nameTable) find(name string) (int, bool) {
	if len(name) > t.longest { // if() asks about any unquoted value, however long
		return -1, false
	}
	b, _ := t.probe(name)
	return int(b.number) - 1, b.number != 0
}

func (t *nameTable) add(name string) (number int, isNew bool) {
	b, hash := t.probe(name)
	if b.number != 0 {
		return int(b.number) - 1, false
	}
	t.names, t.keys = append(doubled(t.names), t.copyOf(name)), append(doubled(t.keys), keyOf(name))
	*b, t.longest = bucket{hash, int32(len(t.names))}, max(t.longest, len(name))
	if 2*len(t.names) > len(t.buckets) {
		t.grow()
	}
	return len(t.names) - 1, true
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
	old := t.buckets
	t.buckets = make([]bucket, 2*len(old))
	mask := uint32(len(t.buckets) - 1)
	for _, b := range old {
		if b.number == 0 {
			continue
		}
		i := b.hash
		for t.buckets[i&mask].number != 0 {
			i++
		}
		t.buckets[i&mask] = b
	}
}
