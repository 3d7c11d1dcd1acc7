package value

import "math"

// Gate folds a reader's own reason not to take a value as it is into the test of
// the value. That keeps the usual reads of a variable small enough for Go to inline.
type Gate uint8

// A closed gate fails every test.
const (
	Closed Gate = 0
	Open   Gate = flagSettled | kindMask
)

// Passes reports whether v is set and has nothing for Settled to do.
func (v Value) Passes(gate Gate) bool { return Gate(v.meta)&gate >= flagSettled }

// PassesAsInt is IsInt.
func (v Value) PassesAsInt(gate Gate) bool { return Gate(v.meta)&gate == flagSettled|kindInt }

// PassesAsOperand is PassesAsInt, but for the one integer whose digits alone do not fit in 64 bits.
func (v Value) PassesAsOperand(gate Gate) bool {
	return Gate(v.meta)&gate == flagSettled|kindInt && v.n != math.MinInt64
}
