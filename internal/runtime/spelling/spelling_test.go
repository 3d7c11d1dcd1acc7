package spelling

import "testing"

func TestClosest(t *testing.T) {
	names := []string{"build", "run", "APPEND", "PREPEND", "set", "get", "execute_process"}
	for word, want := range map[string]string{
		"biuld":          "build",
		"buil":           "build",
		"builds":         "build",
		"rnu":            "run",
		"append":         "APPEND",
		"PRPEND":         "PREPEND",
		"let":            "set",
		"exec_process":   "execute_process",
		"install":        "",
		"r":              "",
		"":               "",
		"remove_process": "",
	} {
		if got := Closest(word, names); got != want {
			t.Errorf("Closest(%q) = %q, want %q", word, got, want)
		}
	}
}
