package value

import (
	"fmt"
	"math"
	"math/rand/v2"
	"strconv"
	"strings"
	"testing"
)

func TestShortIntegers(t *testing.T) {
	numbers := []int64{math.MinInt64, math.MaxInt64}
	for power := int64(1); power < 1e12; power *= 10 {
		numbers = append(numbers, power-1, power, power+1, -power)
	}
	for n := range int64(10_000) { // each lane of eightDigits meets every value
		numbers = append(numbers, n, n*10_000+9999-n)
	}
	for _, n := range numbers {
		if got, want := Concat(Bare("n"), Int(n), Bare(".")).String(), fmt.Sprintf("n%d.", n); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
		if got, want := Int(n).String(), strconv.FormatInt(n, 10); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
		if got, want := Hexadecimal(n).String(), fmt.Sprintf("%#x", uint64(n)); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
		if operand, ok := Hexadecimal(n).Operand(); ok && operand != n {
			t.Errorf("%#x is remembered as %#x", n, operand)
		}
	}
}

func randomPart(r *rand.Rand) (Value, string) {
	name := "abcdefghijklmnopqrstuvwxyz_0123456789.ABCDEFGHIJKLMNOPQRSTUVWXYZ"[r.IntN(9):][:1+r.IntN(1<<r.IntN(6))]
	switch odd := name + string(`;[]\ $`[r.IntN(6)]); r.IntN(8) {
	case 0:
		n := r.Int64() >> r.IntN(64) * int64(1-2*r.IntN(2))
		return Int(n), strconv.FormatInt(n, 10)
	case 1:
		return Value{}, ""
	case 2:
		return Text(odd), odd
	case 3:
		return Word("[" + name + ";]"), "[" + name + ";]"
	case 4:
		return Text(name), name
	}
	return Bare(name), name
}

func TestSpellerKeepsBytesAndTellsTheTruthOfThem(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	var speller Speller
	made := []pair{{}}
	for range 20_000 {
		var parts []Value
		want := ""
		if earlier := made[max(len(made)-1-r.IntN(2), 0)]; r.IntN(3) == 0 && len(earlier.want) < 1000 {
			parts, want = append(parts, earlier.Value), earlier.want
		}
		for range 1 + r.IntN(5) {
			part, text := randomPart(r)
			parts, want = append(parts, part), want+text
		}
		if got := speller.Spell(parts).String(); got != want {
			t.Fatalf("Spell gives %q, want %q", got, want)
		}
		made = append(made, pair{speller.Concat(parts), want})
	}
	for _, p := range made[1:] {
		check(t, p, "Speller.Concat")
		if p.IsBare() && strings.ContainsAny(p.want, `;[]\ $`) || p.IsKnownElement() && !IsElement(p.want) {
			t.Fatalf("%q has the flags %b", p.want, p.meta)
		}
	}
}
