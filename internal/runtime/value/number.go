package value

import (
	"cmp"
	"math"
	"math/bits"
	"strconv"
	"strings"
)

// CMake reads numbers with the C library, which takes the longest prefix that
// is one and ignores the rest.

const spaces = " \t\n\v\f\r"

func digitsLength(text string, hex bool) int {
	for i := range len(text) {
		if c := text[i]; c-'0' > 9 && (!hex || c|0x20-'a' > 5) {
			return i
		}
	}
	return len(text)
}

func cutSign(text string) (negative bool, rest string) {
	if text != "" && (text[0] == '-' || text[0] == '+') {
		return text[0] == '-', text[1:]
	}
	return false, text
}

// ScanInt reads a decimal prefix as strtol does. It returns the bytes used,
// which are 0 if there is no number, and whether the number fits.
func ScanInt(text string) (n int64, used int, fits bool) {
	signed := strings.TrimLeft(text, spaces)
	_, digits := cutSign(signed)
	length := digitsLength(digits, false)
	if length == 0 {
		return 0, 0, true
	}
	length += len(signed) - len(digits)
	n, err := strconv.ParseInt(signed[:length], 10, 64)
	return n, len(text) - len(signed) + length, err == nil
}

// ParseInt is ScanInt for a number that must fit and have nothing after it.
// For any other text it gives 0.
func ParseInt(text string) (int64, bool) {
	if n, used, fits := ScanInt(text); fits && used > 0 && used == len(text) {
		return n, true
	}
	return 0, false
}

// Atoi reads v as C's atoi does.
func (v Value) Atoi() int {
	return v.atoi(atoiOfText)
}

func (v Value) atoi(slowly func(Value) int) int {
	if v.kind() == kindInt {
		return int(int32(v.n))
	}
	return slowly(v)
}

func atoiOfText(v Value) int {
	n, _, _ := ScanInt(v.String())
	return int(int32(n))
}

// ScanFloat reads a prefix as strtod does, and returns the bytes used.
func ScanFloat(text string) (f float64, used int) {
	if text == "" || text[0] > '9' && text[0]|0x20 != 'i' && text[0]|0x20 != 'n' {
		return 0, 0
	}
	negative, rest := cutSign(strings.TrimLeft(text, spaces))
	f, length := scanMagnitude(rest)
	if length == 0 {
		return 0, 0
	}
	if negative {
		f = -f
	}
	return f, len(text) - len(rest) + length
}

func hasWordPrefix(text, lower string) bool {
	return len(text) >= len(lower) && spelledAs(text[:len(lower)], lower)
}

func hasHexPrefix(text string) bool { return len(text) >= 2 && text[0] == '0' && text[1]|0x20 == 'x' }

func scanMagnitude(text string) (float64, int) {
	switch {
	case hasWordPrefix(text, "infinity"):
		return math.Inf(1), len("infinity")
	case hasWordPrefix(text, "inf"):
		return math.Inf(1), len("inf")
	case hasWordPrefix(text, "nan"):
		return math.NaN(), len("nan")
	}
	if hasHexPrefix(text) {
		if mantissa := mantissaLength(text[2:], true); mantissa > 0 {
			length := 2 + mantissa
			exponent := exponentLength(text[length:], 'p')
			spelled := text[:length+exponent]
			if exponent == 0 {
				spelled += "p0"
			}
			f, _ := strconv.ParseFloat(spelled, 64) // out of range gives infinity, as in C
			return f, length + exponent
		}
	}
	length := mantissaLength(text, false)
	if length == 0 {
		return 0, 0
	}
	length += exponentLength(text[length:], 'e')
	f, _ := strconv.ParseFloat(text[:length], 64)
	return f, length
}

func mantissaLength(text string, hex bool) int {
	whole := digitsLength(text, hex)
	if !strings.HasPrefix(text[whole:], ".") {
		return whole
	}
	if fraction := digitsLength(text[whole+1:], hex); whole+fraction > 0 {
		return whole + 1 + fraction
	}
	return 0
}

func exponentLength(text string, marker byte) int {
	if text == "" || text[0]|0x20 != marker {
		return 0
	}
	_, digits := cutSign(text[1:])
	if length := digitsLength(digits, false); length > 0 {
		return len(text) - len(digits) + length
	}
	return 0
}

// Float reads v as the numeric comparisons of if() do, with scanf. That differs
// from strtod in refusing a prefix that only starts like a longer number.
func (v Value) Float() (float64, bool) {
	if n, ok := v.Integer(); ok {
		return float64(n), true
	}
	if v.kind() == kindList {
		v = v.items()[0]
	}
	text := v.String()
	f, used := ScanFloat(text)
	_, magnitude := cutSign(strings.TrimLeft(text, spaces))
	switch taken := used - (len(text) - len(magnitude)); {
	case taken == 1 && hasHexPrefix(magnitude) && !strings.HasPrefix(magnitude[2:], "."):
		return 0, false
	case taken == len("inf") && hasWordPrefix(magnitude, "infi"):
		return 0, false
	}
	return f, used > 0
}

// CompareVersions orders two versions by their dotted numbers. A missing number
// is 0, and the first byte that belongs to no number ends a version.
func CompareVersions(a, b string) int {
	for digitsLength(a, false) > 0 || digitsLength(b, false) > 0 {
		var x, y string
		x, a = cutComponent(a)
		y, b = cutComponent(b)
		if order := cmp.Or(cmp.Compare(len(x), len(y)), strings.Compare(x, y)); order != 0 {
			return order
		}
	}
	return 0
}

func cutComponent(version string) (number, rest string) {
	length := digitsLength(version, false)
	for number = version[:length]; number != "" && number[0] == '0'; {
		number = number[1:]
	}
	return number, strings.TrimPrefix(version[length:], ".")
}

// WithOperand returns v, remembering if it can that math(EXPR) reads it as n.
func (v Value) WithOperand(n int64) Value {
	if v.meta&(kindMask|flagSymbol) == kindText && n == int64(uint32(n)) {
		v.meta |= flagOperand | uint64(n)<<highShift
	}
	return v
}

// Operand returns the number that WithOperand gave to v, if it did.
func (v Value) Operand() (int64, bool) { return int64(v.meta >> highShift), v.meta&flagOperand != 0 }

// Hexadecimal spells a number as 0x and its digits.
func Hexadecimal(n int64) Value {
	length := len("0x") + max(bits.Len64(uint64(n))+3, 4)/4
	text := make([]byte, length)
	for i, rest := length-1, uint64(n); i > 1; i, rest = i-1, rest>>4 {
		text[i] = "0123456789abcdef"[rest&15]
	}
	text[0], text[1] = '0', 'x'
	return Bare(view(text)).Unmarked().WithOperand(n)
}
