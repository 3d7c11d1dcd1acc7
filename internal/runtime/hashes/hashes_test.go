package hashes

import (
	"encoding/hex"
	"strings"
	"testing"
)

func TestNew(t *testing.T) {
	// The first bytes of each digest of "abc", in the order of Names.
	prefixes := [len(Names)]string{
		"90015098", "a9993e36", "23097d22", "ba7816bf", "cb00753f", "ddaf35a1",
		"e642824c", "3a985da7", "ec014982", "b751850b",
	}
	for i, name := range Names {
		h, ok := New(name)
		if !ok {
			t.Fatalf("New(%q) failed", name)
		}
		h.Write([]byte("abc"))
		if got := hex.EncodeToString(h.Sum(nil)); !strings.HasPrefix(got, prefixes[i]) {
			t.Errorf("%s = %s, want %s...", name, got, prefixes[i])
		}
	}
	if _, ok := New("md5"); ok {
		t.Error("New accepts a name in lower case")
	}
}
