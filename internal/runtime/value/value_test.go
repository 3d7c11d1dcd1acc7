package value

import (
	"math"
	"strings"
	"testing"
	"unsafe"
)

func TestTruth(t *testing.T) {
	for _, test := range []struct {
		words   string
		on, off bool
	}{
		{"1 y On YES true", true, false},
		{"0 n No OFF false Ignore NOTFOUND a-NOTFOUND", false, true},
		{"2 00 t notfound aNOTFOUND", false, false},
	} {
		for word := range strings.FieldsSeq(test.words) {
			if v := Parse(word); v.IsOn() != test.on || v.IsOff() != test.off {
				t.Errorf("%q: IsOn is %t and IsOff is %t", word, v.IsOn(), v.IsOff())
			}
		}
	}
}

func TestScanInt(t *testing.T) {
	for _, test := range []struct {
		text string
		n    int64
		used int
		fits bool
	}{
		{" -012x", -12, 5, true}, {"+7", 7, 2, true}, {"0x10", 0, 1, true}, {"- 1", 0, 0, true},
		{"9223372036854775808", math.MaxInt64, 19, false},
	} {
		if n, used, fits := ScanInt(test.text); n != test.n || used != test.used || fits != test.fits {
			t.Errorf("%q is %d, %d, %t", test.text, n, used, fits)
		}
	}
}

func TestFloat(t *testing.T) {
	for text, want := range map[string]float64{
		" 1.5e2x": 150, "-.5": -0.5, "1.2.3": 1.2, "0x1.8p1": 3, "0x10": 16, "3;4": 3, "-INFINITY": math.Inf(-1), "1e999": math.Inf(1),
	} {
		if got, ok := Text(text).Listed().Float(); got != want || !ok {
			t.Errorf("%q is %g, %t; want %g", text, got, ok, want)
		}
	}
	for _, text := range []string{"", ".", "x1", "0xg", "infi"} {
		if got, ok := Text(text).Float(); ok {
			t.Errorf("%q is the number %g", text, got)
		}
	}
}

func TestCompareVersions(t *testing.T) {
	for _, test := range []struct {
		a, b string
		want int
	}{
		{"1.9", "1.10", -1}, {"1.02", "1.2.0", 0}, {"1.2a", "1.2b", 0}, {"", "0.1", -1}, {"100000000000000000000", "99999999999999999999", 1},
	} {
		if got := CompareVersions(test.a, test.b); got != test.want || CompareVersions(test.b, test.a) != -got {
			t.Errorf("%q against %q is %d, want %d", test.a, test.b, got, test.want)
		}
	}
}

func TestSmallSliceLetsGoOfLargeText(t *testing.T) {
	whole := strings.Repeat("x", 1<<20)
	if half := Text(whole).Slice(0, 1<<19); unsafe.StringData(half.String()) != unsafe.StringData(whole) {
		t.Error("a large slice was copied")
	} else if unsafe.StringData(half.Slice(0, 10).String()) == unsafe.StringData(whole) {
		t.Error("a small slice keeps the whole alive")
	}
}

func TestGrowthSeldomAllocates(t *testing.T) {
	const steps = 10_000
	item := []Value{Text("item")}
	for name, grow := range map[string]func(Value) Value{
		"PushBack":      func(v Value) Value { return v.PushBack(item) },
		"PushFront":     func(v Value) Value { return v.PushFront(item) },
		"Append":        func(v Value) Value { return Append(v, item...) },
		"AppendText":    func(v Value) Value { return AppendText(v, item) },
		"Concat after":  func(v Value) Value { return Concat(v, item[0]) },
		"Concat before": func(v Value) Value { return Concat(item[0], v) },
	} {
		allocations := testing.AllocsPerRun(1, func() {
			var v Value
			for range steps {
				v = grow(v)
			}
		})
		if allocations > steps/50 {
			t.Errorf("%s allocates %.0f times in %d steps", name, allocations, steps)
		}
	}
}
