package differential

import (
	"fmt"
	"testing"
)

// TestStringConfigure uses each template several times, since cm2go prepares one
// that it has seen before.
func TestStringConfigure(t *testing.T) {
	compare(t, func(r random) string {
		template := r.some(10, "#", "#cmakedefine ", "# cmakedefine01\t", "cmakedefine", "01", " ", " ", "\n", "\r",
			"a", "b", "@a@", "@", "${b}", "${${b}}", `"`, `\`, ";")
		return fmt.Sprintf(`foreach(a 1 OFF [["q"]] "")
  set(b %s)
  string(CONFIGURE %s filled %s)
  string(APPEND out "${filled}|")
endforeach()`, r.pick("", "0", "a"), quote(template), r.fill("@ONLY? ESCAPE_QUOTES?"))
	})
}
