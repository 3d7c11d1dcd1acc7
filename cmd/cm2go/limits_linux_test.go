package main

import (
	"fmt"
	"os"
	"strings"

	"github.com/cm2go/cm2go/internal/limits"
)

// capped runs a program in an address space of 4 GB.
func (u *user) capped(program string, args ...string) result {
	return u.exec("/bin/sh", append([]string{"-c", `ulimit -v 4000000 && exec "$0" "$@"`, program}, args...)...)
}

func (u *user) save(name, content string) {
	u.check(os.WriteFile(u.path(name), []byte(content), 0o644))
}

// exceeds requires the error of a limit, at a place.
func (r result) exceeds(place string, limit int) {
	r.t.Helper()
	r.stderr = strings.Join(strings.Fields(r.stderr[:min(len(r.stderr), 1000)]), " ")
	r.fails(1, place)
	r.fails(1, fmt.Sprint(" of ", limit))
}

// nested returns a body inside so many blocks of a kind.
func nested(depth int, command, args, body string) string {
	return strings.Repeat(command+"("+args+")\n", depth) + body + strings.Repeat("end"+command+"()\n", depth)
}

func runawayScripts(u *user) {
	const unbounded = "set(CMAKE_MAXIMUM_RECURSION_DEPTH 2000000000)\n"
	repeat := func(text string, count int) string { return fmt.Sprintf("string(REPEAT \"%s\" %d x)\n", text, count) }
	for name, test := range map[string]struct {
		script      string
		line, limit int
	}{
		"blocks":     {nested(1_000_000, "if", "1", ""), limits.Nesting + 1, limits.Nesting},
		"references": {"set(x " + strings.Repeat("${", 2000) + strings.Repeat("}", 2000) + ")", 1, limits.Nesting},
		"math":       {repeat("(", 30_000_000) + `math(EXPR x "${x}")`, 2, limits.Nesting},
		"json":       {repeat("[", 2000) + `string(JSON x LENGTH "${x}")`, 2, limits.Nesting},
		"condition":  {repeat("(;", limits.ConditionLength+1) + nested(1, "if", "${x}", ""), 2, limits.ConditionLength},
		"template":   {"cmake_policy(SET CMP0053 NEW)\n" + repeat("@a@", 2*limits.References) + `string(CONFIGURE "${x}" x)`, 3, limits.References},
		"repeat":     {repeat("x", 1<<40), 1, limits.ValueSize},
		"doubling":   {"set(x a)\n" + nested(1, "foreach", "i RANGE 99", "string(APPEND x ${x})\n"), 3, limits.ValueSize},
		"arguments":  {repeat("x", 1<<20) + "message(" + strings.Repeat(`"${x}" `, 5000) + ")", 2, limits.ValueSize},
		"pasting":    {repeat("$", 1<<20) + nested(1, "macro", "m a", "set(y "+strings.Repeat("${a}", 5000)+")\n") + "m(${x})", 5, limits.ValueSize},
		"device":     {"include(/dev/zero)", 1, limits.FileSize},
		"itself":     {"include(${CMAKE_CURRENT_LIST_FILE})", 1, 1000},
		"recursion":  {unbounded + nested(1, "function", "f", "f()\n") + "f()", 3, limits.Recursion},
		"stack":      {unbounded + nested(1, "function", "f", nested(400, "block", "", "f()\n")) + "f()", 3, limits.Stack},
		"backtracking": {
			repeat("-", 2<<20) + "string(APPEND x " + strings.Repeat("a", 100) + ")\n" +
				`list(FILTER x INCLUDE REGEX "^-*(a|a)+[bc]` + strings.Repeat("x?", 2000) + `")`, 3, 256 << 20,
		},
	} {
		u.save(name+".cmake", test.script)
		u.capped(u.cm2go, "-P", name+".cmake").exceeds(fmt.Sprintf("%s.cmake:%d", name, test.line), test.limit)
	}
	u.save("hoard.cmake", nested(1, "foreach", "i RANGE 99999", "string(REPEAT x 1000000 v${i})\n"))
	u.with("GOMEMLIMIT=64MiB").capped(u.cm2go, "-P", "hoard.cmake").exceeds("hoard.cmake", 64<<20)

	u.save("long.cmake", "\nset(x "+strings.Repeat("${a}", limits.Compiled)+")")
	u.capped(u.cm2go, "build", "long.cmake").exceeds("long.cmake:2", limits.Compiled)
}

// largeScriptsBuild has the shapes that would make one Go function too long.
func largeScriptsBuild(u *user) {
	var script strings.Builder
	script.WriteString("cmake_minimum_required(VERSION 3.31)\nset(v x)\n")
	script.WriteString(nested(limits.Nesting, "if", "v", "message(STATUS deep)\n"))

	script.WriteString("foreach(i 3 150 199 200 4)\nif(i EQUAL 199)\ncontinue()\n")
	for i := range 199 {
		fmt.Fprintf(&script, "elseif(i EQUAL %d)\nmessage(STATUS %[1]d)\n", i)
	}
	script.WriteString("else()\nbreak()\nendif()\nendforeach()\n")

	fmt.Fprintf(&script, "list(APPEND l %s\"\" \"a\\;b\" %s)\n", strings.Repeat("word ", 20_000), strings.Repeat("${v} ", 300))
	fmt.Fprintf(&script, "list(LENGTH l n)\nstring(LENGTH \"%s\" m)\n", strings.Repeat("${v}-", 300))
	fmt.Fprintf(&script, "if(%sv)\nmessage(STATUS \"${n} ${m}\")\nendif()\n", strings.Repeat("0 OR ", 300))

	// Each macro multiplies its argument, so expanding them all would never end.
	for i := range 12 {
		script.WriteString(nested(1, "macro", fmt.Sprintf("m%d a", i), fmt.Sprintf("m%d(%s)\n", i+1, strings.Repeat("${a}", 50))))
	}
	script.WriteString("macro(m12)\nendmacro()\nif(NEVER)\nm0(a)\nendif()\n")

	u.save("large.cmake", script.String())
	u.run("build", "large.cmake").prints("")
	u.exec("./large").prints("-- deep\n-- 3\n-- 150\n-- 20302 600\n")
}
