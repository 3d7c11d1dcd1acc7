package core

import (
	"strconv"
	"testing"

	"github.com/cm2go/cm2go/internal/runtime/value"
)

func TestPropertiesForgetWhatIsUnset(t *testing.T) {
	const count, keptEvery = 10_000, 100
	var p Properties
	for i := range count {
		p.Set(strconv.Itoa(i), value.Int(int64(i)))
		if i%keptEvery != 0 {
			p.Set(strconv.Itoa(i), Value{})
		}
	}
	for i := range count {
		if x := p.Get(strconv.Itoa(i)); x.IsSet() != (i%keptEvery == 0) || x.IsSet() && x.RawInt() != int64(i) {
			t.Errorf("property %d is %q", i, x)
		}
	}
	if len(p.values) > 4*count/keptEvery {
		t.Errorf("%d properties take %d places", count/keptEvery, len(p.values))
	}
}
