package child

import (
	"math"
	"strconv"
	"strings"
	"time"
)

// SplitCommand splits a command line by the loose rules that site_name and
// cmake -E chdir use. A quote counts only at the start of a word and ends the
// word when it closes; a backslash escapes only outside quotes, and not at all
// in a line that starts with a Windows path.
func SplitCommand(line string) []string {
	start := strings.TrimLeft(line, `"'`)
	escapes := !strings.HasPrefix(start, `\\`) && !(len(start) > 2 && start[0] != '/' && start[1:3] == `:\`)

	var words []string
	for {
		line = strings.TrimLeft(line, " \t")
		if line == "" {
			return words
		}
		if line[0] == '"' || line[0] == '\'' {
			var word string
			word, line, _ = strings.Cut(line[1:], line[:1])
			words = append(words, word)
			continue
		}
		var word []byte
		for line != "" && line[0] != ' ' && line[0] != '\t' {
			if escapes && line[0] == '\\' {
				if line = line[1:]; line == "" {
					break
				}
			}
			word, line = append(word, line[0]), line[1:]
		}
		words = append(words, string(word))
	}
}

// ParseSeconds reads the decimal number of seconds that text starts with, and
// returns what follows it. A time too long for a Duration becomes the longest.
func ParseSeconds(text string) (d time.Duration, rest string, ok bool) {
	const longestNumber = 64
	text = strings.TrimLeft(text, " \t\n\v\f\r")
	for n := min(len(text), longestNumber); n > 0; n-- {
		seconds, err := strconv.ParseFloat(text[:n], 64)
		if err != nil || math.IsNaN(seconds) || strings.Contains(text[:n], "_") {
			continue
		}
		const longest = math.MaxInt64 / time.Second
		seconds = max(-float64(longest), min(seconds, float64(longest)))
		return time.Duration(seconds * float64(time.Second)), text[n:], true
	}
	return 0, text, false
}
