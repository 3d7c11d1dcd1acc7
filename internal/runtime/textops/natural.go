package textops

import "cmp"

// CompareNatural orders texts as list(SORT COMPARE NATURAL) does, which is much
// like strverscmp(3): runs of digits compare as numbers, and those with leading
// zeros as fractions, so that 000 < 00 < 01 < 010 < 09 < 0 < 1 < 9 < 10.
func CompareNatural(a, b string) int {
	differ := 0
	for differ < len(a) && differ < len(b) && a[differ] == b[differ] {
		differ++
	}
	run := differ
	for run > 0 && isDigit(a[run-1]) {
		run--
	}
	zerosA, digitsA := measureNumber(a[run:])
	zerosB, digitsB := measureNumber(b[run:])
	if digitsA > 0 && digitsB > 0 {
		if zerosA != zerosB {
			return cmp.Compare(zerosB, zerosA)
		}
		if zerosA == 0 && digitsA != digitsB {
			return cmp.Compare(digitsA, digitsB)
		}
	}
	return cmp.Compare(charAt(a, differ), charAt(b, differ))
}

// measureNumber counts the digits that text begins with, and the leading zeros
// among them. The last digit is never a leading zero.
func measureNumber(text string) (zeros, digits int) {
	for digits < len(text) && isDigit(text[digits]) {
		digits++
	}
	for zeros < digits-1 && text[zeros] == '0' {
		zeros++
	}
	return zeros, digits
}

// charAt reads text as a C string of signed chars.
func charAt(text string, i int) int8 {
	if i == len(text) {
		return 0
	}
	return int8(text[i])
}
