package core

import (
	"hash/maphash"
	"math/bits"
	"slices"
	"strings"
)

// nameTable numbers names. Scripts use computed names as maps, with hundreds of
// thousands of keys; unlike a Go map this table grows without hashing them again,
// and copies a name only when it is new.
type nameTable struct {
	names   []string
	buckets []bucket // open addressing; at most half are in use
	seed    maphash.Seed
	storage strings.Builder // the bytes of the latest names
}

type bucket struct {
	hash   uint32
	number int32 // plus one; 0 marks a free bucket
}

func (t *nameTable) reserve(count int) {
	t.seed = maphash.MakeSeed()
	t.names = make([]string, 0, count)
	t.buckets = make([]bucket, 2<<bits.Len(uint(count)))
}

// probe returns the bucket of a name, or the free one where it would go.
func (t *nameTable) probe(name string) (*bucket, uint32) {
	hash, mask := uint32(maphash.String(t.seed, name)), uint32(len(t.buckets)-1)
	for i := hash; ; i++ {
		if b := &t.buckets[i&mask]; b.number == 0 || b.hash == hash && t.names[b.number-1] == name {
			return b, hash
		}
	}
}

func (t *nameTable) find(name string) (int, bool) {
	b, _ := t.probe(name)
	return int(b.number) - 1, b.number != 0
}

func (t *nameTable) add(name string) (number int, isNew bool) {
	b, hash := t.probe(name)
	if b.number != 0 {
		return int(b.number) - 1, false
	}
	if len(t.names) == cap(t.names) {
		t.names = slices.Grow(t.names, len(t.names))
	}
	t.names = append(t.names, t.copyOf(name))
	*b = bucket{hash, int32(len(t.names))}
	if 2*len(t.names) > len(t.buckets) {
		t.grow()
	}
	return len(t.names) - 1, true
}

func (t *nameTable) copyOf(name string) string {
	const chunk = 4096
	if t.storage.Cap()-t.storage.Len() < len(name) {
		t.storage = strings.Builder{}
		t.storage.Grow(max(chunk, len(name)))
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
