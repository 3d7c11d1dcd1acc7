// Package spelling finds the name that a misspelt word was meant to be.
package spelling

import "strings"

// Closest returns the name nearest to word, whatever their case, or "" if none
// is near enough to suggest. Of names equally near, the first wins.
func Closest(word string, names []string) string {
	const maxEdits, maxLength = 3, 100
	if len(word) > maxLength {
		return ""
	}
	word = strings.ToLower(word)
	closest, bound := "", min(max(len(word)/3, 1), maxEdits, len(word)-1)
	for _, name := range names {
		if max(len(name)-len(word), len(word)-len(name)) > bound {
			continue
		}
		if edits := distance(word, strings.ToLower(name)); edits <= bound {
			closest, bound = name, edits-1
		}
	}
	return closest
}

// distance counts the edits from a to b: a byte added, dropped or changed, or
// two neighbours swapped.
func distance(a, b string) int {
	older, above, row := make([]int, len(b)+1), make([]int, len(b)+1), make([]int, len(b)+1)
	for j := range row {
		row[j] = j
	}
	for i := 1; i <= len(a); i++ {
		older, above, row = above, row, older
		row[0] = i
		for j := 1; j <= len(b); j++ {
			row[j] = 1 + min(above[j], row[j-1], above[j-1])
			if a[i-1] == b[j-1] {
				row[j] = above[j-1]
			} else if i > 1 && j > 1 && a[i-1] == b[j-2] && a[i-2] == b[j-1] {
				row[j] = min(row[j], older[j-2]+1)
			}
		}
	}
	return row[len(b)]
}
