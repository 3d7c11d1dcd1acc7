package limits

import (
	"fmt"
	"os"
	"strings"
	"testing"
)

func TestLimitsAreDocumented(t *testing.T) {
	page, err := os.ReadFile("../../docs/limits.md")
	if err != nil {
		t.Fatal(err)
	}
	mebibytes := func(size int) string { return fmt.Sprint(size>>20, " MiB") }
	for name, limit := range map[string]string{
		"FileSize": mebibytes(FileSize), "ValueSize": mebibytes(ValueSize), "Stack": mebibytes(Stack), "Memory": mebibytes(Memory),
		"FileItems": fmt.Sprint(FileItems), "Compiled": fmt.Sprint(Compiled), "ListLength": fmt.Sprint(ListLength),
		"Variables": fmt.Sprint(Variables), "References": fmt.Sprint(References),
		"ConditionLength": fmt.Sprint(ConditionLength), "Nesting": fmt.Sprint(Nesting), "Recursion": fmt.Sprint(Recursion),
	} {
		if cells := "| " + limit + " | `" + name + "` |"; !strings.Contains(strings.ReplaceAll(string(page), ",", ""), cells) {
			t.Errorf("docs/limits.md has no row that ends in %s", cells)
		}
	}
}
