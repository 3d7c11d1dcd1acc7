package sources

import (
	"fmt"
	"slices"
	"strings"
)

func splitList(text string) []string {
	return strings.FieldsFunc(text, func(r rune) bool { return r == ';' })
}

func compareVersions(a, b string) int {
	var x, y [3]int
	fmt.Sscanf(a, "%d.%d.%d", &x[0], &x[1], &x[2])
	fmt.Sscanf(b, "%d.%d.%d", &y[0], &y[1], &y[2])
	return slices.Compare(x[:], y[:])
}
