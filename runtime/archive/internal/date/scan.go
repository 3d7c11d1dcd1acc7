package date

import (
	"strconv"
	"strings"
	"time"
)

// kind is the class of a token. Punctuation is its own byte.
type kind int

const (
	unknown     kind = 256 + iota
	number           // also an ordinal, such as "3rd" or "next"
	sign             // 1 or -1
	meridian         // the hours to add
	monthName        // from 1
	dayName          // from 0 for Sunday
	zoneName         // minutes east of UTC
	secondsUnit      // its length
	monthsUnit       // its length
	ago
)

type token struct {
	kind  kind
	value int
}

const (
	digits  = "0123456789"
	letters = "abcdefghijklmnopqrstuvwxyz"
)

func scan(text string) []token {
	var tokens []token
	for text = strings.ToLower(text); ; {
		if text = strings.TrimLeft(text, " \t\r\n"); text == "" {
			return tokens
		}
		length := 1
		switch c := text[0]; {
		case c == '(':
			length = commentLength(text)
		case c == '+':
			tokens = append(tokens, token{sign, 1})
		case c == '-':
			tokens = append(tokens, token{sign, -1})
		case '0' <= c && c <= '9':
			var t token
			t, length = scanNumber(text)
			tokens = append(tokens, t)
		case 'a' <= c && c <= 'z':
			length = span(text, letters+digits+".")
			tokens = append(tokens, lookUp(strings.ReplaceAll(text[:length], ".", "")))
		default:
			tokens = append(tokens, token{kind: kind(c)})
		}
		text = text[length:]
	}
}

func span(text, set string) int { return len(text) - len(strings.TrimLeft(text, set)) }

func commentLength(text string) int {
	depth := 0
	for i := range len(text) {
		switch text[i] {
		case '(':
			depth++
		case ')':
			if depth--; depth == 0 {
				return i + 1
			}
		}
	}
	return len(text)
}

func scanNumber(text string) (t token, length int) {
	length = span(text, digits)
	n, err := strconv.ParseInt(text[:length], 10, 32)
	if err != nil {
		return token{kind: unknown}, length
	}
	switch text[length : length+span(text[length:], letters)] {
	case "st", "nd", "rd", "th":
		length += 2
	}
	return token{number, int(n)}, length
}

func lookUp(word string) token {
	abbreviates := func(name string, shortest int) bool {
		return len(word) >= shortest && strings.HasPrefix(strings.ToLower(name), word)
	}
	for month := time.January; month <= time.December; month++ {
		if abbreviates(month.String(), 3) {
			return token{monthName, int(month)}
		}
	}
	for day := time.Sunday; day <= time.Saturday; day++ {
		if abbreviates(day.String(), 2) {
			return token{dayName, int(day)}
		}
	}
	const day = 24 * 60 * 60
	for _, unit := range [...]struct {
		name     string
		shortest int
		token
	}{
		{"years", 4, token{monthsUnit, 12}},
		{"months", 5, token{monthsUnit, 1}},
		{"fortnights", 9, token{secondsUnit, 14 * day}},
		{"weeks", 4, token{secondsUnit, 7 * day}},
		{"days", 3, token{secondsUnit, day}},
		{"hours", 4, token{secondsUnit, 60 * 60}},
		{"minutes", 3, token{secondsUnit, 60}},
		{"seconds", 3, token{secondsUnit, 1}},
	} {
		if abbreviates(unit.name, unit.shortest) {
			return unit.token
		}
	}
	switch word {
	case "am":
		return token{meridian, 0}
	case "pm":
		return token{meridian, 12}
	case "ago":
		return token{kind: ago}
	case "now", "today":
		return token{secondsUnit, 0}
	case "tomorrow":
		return token{secondsUnit, day}
	case "yesterday":
		return token{secondsUnit, -day}
	case "last":
		return token{number, -1}
	case "this":
		return token{number, 1}
	case "next":
		return token{number, 2} // as in CMake, where "next week" is in fourteen days
	}
	for i, name := range [...]string{"first", "", "third", "fourth", "fifth", "sixth", "seventh", "eighth", "ninth", "tenth", "eleventh", "twelfth"} {
		if word == name {
			return token{number, i + 1}
		}
	}
	if hours, ok := zoneHours(word); ok {
		return token{zoneName, int(hours * 60)}
	}
	return token{kind: unknown}
}

// zoneHours returns how far east of UTC a zone is.
func zoneHours(name string) (hours float64, ok bool) {
	switch name {
	case "idlw":
		return -12, true
	case "nt":
		return -11, true
	case "hst", "cat", "ahst":
		return -10, true
	case "yst", "hdt":
		return -9, true
	case "pst", "ydt":
		return -8, true
	case "mst", "pdt":
		return -7, true
	case "cst", "mdt":
		return -6, true
	case "est", "cdt":
		return -5, true
	case "ast", "edt":
		return -4, true
	case "nft", "nst":
		return -3.5, true
	case "adt":
		return -3, true
	case "ndt":
		return -2.5, true
	case "at":
		return -2, true
	case "wat":
		return -1, true
	case "gmt", "ut", "utc", "wet":
		return 0, true
	case "bst", "cet", "met", "mewt", "swt", "fwt":
		return 1, true
	case "mest", "sst", "fst", "eet":
		return 2, true
	case "bt":
		return 3, true
	case "it":
		return 3.5, true
	case "zp4":
		return 4, true
	case "zp5":
		return 5, true
	case "ist":
		return 5.5, true
	case "zp6":
		return 6, true
	case "wast":
		return 7, true
	case "jt":
		return 7.5, true
	case "wadt", "cct":
		return 8, true
	case "jst":
		return 9, true
	case "cast":
		return 9.5, true
	case "east", "gst":
		return 10, true
	case "cadt":
		return 10.5, true
	case "eadt":
		return 11, true
	case "nzt", "nzst", "idle":
		return 12, true
	case "nzdt":
		return 13, true
	}
	// CMake counts the military letters A to M westwards, as RFC 822 did.
	if len(name) == 1 {
		if i := strings.Index("yxwvutsrqponzabcdefghiklm", name); i >= 0 {
			return float64(12 - i), true
		}
	}
	return 0, false
}
