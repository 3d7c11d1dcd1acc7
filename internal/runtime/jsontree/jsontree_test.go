package jsontree

import (
	"errors"
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/cm2go/cm2go/internal/dialect"
	"github.com/cm2go/cm2go/internal/limits"
)

func mustParse(t testing.TB, text string) Node {
	t.Helper()
	n, err := Parse(text, dialect.Default)
	if err != nil {
		t.Fatalf("Parse(%q): %v", text, err)
	}
	return n
}

// TestEdits grows an object until its B-tree has several levels and empties it
// again, and checks that the versions on the way stay as they were.
func TestEdits(t *testing.T) {
	type version struct {
		object Node
		want   map[string]string
	}
	var versions []version
	random := rand.New(rand.NewPCG(1, 2))
	object, want := mustParse(t, "{}"), map[string]string{}
	for step := 0; step < 6000 || object.Len() > 0; step++ {
		name, content := strconv.Itoa(random.IntN(3000)), strconv.Itoa(step)
		switch i, found := object.Find(name); {
		case step >= 6000 || step%4 == 3:
			i = random.IntN(object.Len())
			name, _ = object.At(i)
			object = object.Remove(i)
			delete(want, name)
		case found:
			object, want[name] = object.Replace(i, NewString(content)), content
		default:
			object, want[name] = object.Insert(i, name, NewString(content)), content
		}
		if step%250 == 0 || object.Len() == 0 {
			versions = append(versions, version{object, maps.Clone(want)})
		}
	}
	for _, v := range versions {
		var got, want []string
		for i := range v.object.Len() {
			name, child := v.object.At(i)
			got = append(got, name, child.Scalar())
		}
		for _, name := range slices.Sorted(maps.Keys(v.want)) {
			want = append(want, name, v.want[name])
		}
		if diff := cmp.Diff(want, got); diff != "" {
			t.Fatal(diff)
		}
		checkRoundTrip(t, v.object)
	}
}

func checkRoundTrip(t *testing.T, n Node) {
	t.Helper()
	text, err := Print(n)
	if err != nil {
		t.Fatal(err)
	}
	again := mustParse(t, text)
	if !again.RoundTrips() {
		t.Errorf("the printed text %q does not round-trip", text)
	}
	if !n.RoundTrips() {
		return
	}
	if reprinted, _ := Print(again); !Equal(n, again) || reprinted != text {
		t.Errorf("%q came back as %q", text, reprinted)
	}
	if before, after := n.measure(), again.measure(); before.values != after.values || before.bytes != after.bytes {
		t.Errorf("%q measured %v, and then %v", text, before, after)
	}
}

func TestNestingLimit(t *testing.T) {
	deepest := mustParse(t, strings.Repeat("[", limits.Nesting)+strings.Repeat("]", limits.Nesting))
	if !deepest.RoundTrips() || mustParse(t, "[]").Insert(0, "", deepest).RoundTrips() {
		t.Error("RoundTrips does not change at the nesting limit")
	}
	_, err := Parse(strings.Repeat("[", 1<<20), dialect.Default)
	if _, syntax := errors.AsType[SyntaxError](err); err == nil || syntax {
		t.Errorf("got %v, want an error about the limit", err)
	}
}

// Sharing lets a few edits describe a document too large to print.
func TestDoublingStopsRoundTripping(t *testing.T) {
	n := mustParse(t, "[1]")
	for range 30 {
		n = n.Insert(0, "", n)
	}
	if n.RoundTrips() {
		t.Error("a tree of 2^31 values claims to round-trip")
	}
}

func FuzzParse(f *testing.F) {
	f.Add(`{"b": [1, -2.5e3, true, null, {}], /* c */ "a": "\u00e9\ud83d\ude00\n",} // end`)
	f.Add("\uFEFF[[\"\xff\", \"\\udc00\"], -, 1e999, 018446744073709551616,]")
	f.Fuzz(func(t *testing.T, text string) {
		for _, version := range dialect.Supported() {
			if n, err := Parse(text, version); err == nil {
				checkRoundTrip(t, n)
			}
		}
	})
}

func manifest() string {
	var entries []string
	for i := range 1000 {
		entries = append(entries, fmt.Sprintf(`{"name": "lib%d", "version": "1.%d", "features": ["core", "f%[1]d"]}`, i, i%17))
	}
	return "[" + strings.Join(entries, ",\n") + "]"
}

func BenchmarkParse(b *testing.B) {
	text := manifest()
	b.SetBytes(int64(len(text)))
	for b.Loop() {
		mustParse(b, text)
	}
}

func BenchmarkPrint(b *testing.B) {
	n := mustParse(b, manifest())
	for b.Loop() {
		if _, err := Print(n); err != nil {
			b.Fatal(err)
		}
	}
}

func BenchmarkAppend(b *testing.B) {
	n := mustParse(b, manifest())
	for b.Loop() {
		n.Insert(n.Len(), "", Node{})
	}
}
