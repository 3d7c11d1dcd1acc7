package differential

import (
	"fmt"
	"strings"
)

// A flavour is a kind of program. The compiler assumes less of a whole build as
// soon as one script in it watches, redefines or evaluates, so each build holds
// programs of one flavour.
type flavour struct {
	name string
	// oldPolicies leaves policies unset or OLD.
	oldPolicies bool
	// hooks adds variable_watch and redefined built-ins.
	hooks bool
	// dynamic adds code that only exists at run time.
	dynamic bool
}

var flavours = []flavour{
	{name: "closed"},
	{name: "old-policies", oldPolicies: true},
	{name: "hooks", hooks: true},
	{name: "dynamic", dynamic: true},
	{name: "everything", oldPolicies: true, hooks: true, dynamic: true},
}

// grammar writes a program that ends, and that is full of what an optimiser gets
// wrong. It uses no command that touches a file or a process.
type grammar struct {
	random
	flavour
	text strings.Builder
	// commands are those that the code being written may call: never its own.
	commands []userCommand
	// parameters are the names that the function or macro being written has.
	parameters []string
	loops      int
	depth      int
	counters   int
	budget     int
}

type userCommand struct {
	name       string
	parameters int
}

const allVariables = `${a}|${b}|${c}|${l}|${m}|${n}|${k}|${a_1}|${x_0}`

func (g *grammar) chance(percent int) bool { return g.IntN(100) < percent }

func (g *grammar) line(format string, args ...any) { fmt.Fprintf(&g.text, format+"\n", args...) }

func (g *grammar) program() string {
	g.budget = 45
	if !g.oldPolicies || g.chance(50) {
		g.line("cmake_minimum_required(VERSION %s)", g.policyVersion())
	}
	g.line("set(CMAKE_MAXIMUM_RECURSION_DEPTH 20)\nset(n %s)\nset(k %s)", g.number(), g.number())
	g.line("set(l %s %s %s %s)\nset(m 3 1 2)\nset(a %s)\nset(p %s)", g.word(), g.word(), g.word(), g.word(), g.literal(), g.variable())
	if g.chance(*small) {
		g.smallProgram()
		return g.text.String()
	}
	if g.chance(25) { // long lists take paths of their own
		g.line("foreach(i RANGE 35)\nlist(APPEND %s %s)\nendforeach()", g.pick("l", "m"), g.pick("${i}", "item${i}", "x y"))
	}
	for range g.IntN(4) {
		g.definition(g.pick("f", "g", "h", "i"))
	}
	for g.budget = max(g.budget, 12); g.budget > 0; {
		g.statement()
	}
	g.dump()
	return g.text.String()
}

func (g *grammar) policyVersion() string {
	if g.oldPolicies {
		return g.pick("2.4", "2.6", "2.8.12", "3.0", "3.2", "3.5", "3.10", "3.20", "3.24")
	}
	return "3.31"
}

func (g *grammar) dump() { g.line(`message(STATUS "${CMAKE_CURRENT_LIST_LINE}: %s")`, allVariables) }

func (g *grammar) variable() string { return g.pick("a", "b", "c", "l", "m", "a", "b", "l") }
func (g *grammar) integer() string  { return g.pick("n", "k") }
func (g *grammar) number() string   { return g.pick("0", "1", "2", "3", "1", "2", "-1", "7", "10") }
func (g *grammar) word() string {
	return g.pick("x", "y", "a", "b", "l", "1", "2", "X", "x10", "x9", `""`)
}

var trickyLiterals = []string{
	`""`, `""`, `";"`, `"x;y"`, `"x;;y"`, `";x"`, `"x;"`, `"["`, `"]"`, `"[x;y]"`, `"x[y"`, `"\\"`, `"x\\"`, `"x\;y"`, `x\;y`, `"\\;"`,
	"NOT", "AND", "OR", "EQUAL", "STREQUAL", "MATCHES", "DEFINED", "IN_LIST", `"("`, `")"`, "IN", "LISTS", "ITEMS", "RANGE",
	"PARENT_SCOPE", "CACHE", "FORCE", "PROPAGATE", "ON", "OFF", "no", "Y", "x-NOTFOUND", "NOTFOUND", "ARGN", "ARGV0", "ARGC", "p", "q", "n",
	"007", "0x1F", "1.0", "1e1", "-0", "+2", `" 3"`, `"1+2"`, "9223372036854775807", "-9223372036854775808", "2x", "1.2.3",
	`"\${a}"`, `"\${q}"`, `"$"`, `"@a@"`, `"a b"`, `"\n"`, `[[${a}]]`, "CMAKE_MATCH_1", "ENV{e}", "x;y;z",
	`"` + strings.Repeat("long", 30) + `"`, `"` + strings.Repeat("e;", 20) + `f"`, `"` + strings.Repeat("wide", 70) + `"`,
}

func (g *grammar) literal() string {
	if g.chance(55) {
		return g.pick(g.word(), g.number(), g.variable())
	}
	return g.pick(trickyLiterals...)
}

func (g *grammar) reference() string {
	if g.parameters != nil && g.chance(45) {
		name := g.pick(append([]string{"ARGN", "ARGV", "ARGC", "ARGV0", "ARGV1", "ARGV2"}, append(g.parameters, g.parameters...)...)...)
		return fmt.Sprintf(g.pick("${%s}", "${%s}", "${%s}", "${%s}", "${%s}", "${%s}", "${${%s}}", "${a_${%s}}"), name)
	}
	if g.chance(15) {
		return g.pick("${${p}}", "${${a}}", "${a_${n}}", "${CMAKE_MATCH_1}", "${CMAKE_MATCH_COUNT}", "$ENV{e}", "$CACHE{c}", "${unset}", "${i}")
	}
	return "${" + g.pick(g.variable(), g.variable(), g.integer()) + "}"
}

func (g *grammar) argument() string {
	switch n := g.IntN(100); {
	case n < 35:
		return g.literal()
	case n < 60:
		return g.pick(g.reference(), g.reference(), g.reference(), "${l}")
	case n < 80:
		return `"` + g.reference() + `"`
	}
	text := g.pick("", "", "x", ";", "[", "1") + g.reference() + g.pick("", ";", ";", "y", "]", `\;`, `\\`) + g.pick("", g.reference())
	return g.pick(`"`+text+`"`, `"`+text+`"`, text)
}

// oneArgument is an argument that stays one.
func (g *grammar) oneArgument() string {
	if g.chance(4) {
		return g.argument()
	}
	return g.pick(g.word(), g.number(), `"`+g.reference()+`"`, `"`+g.reference()+g.pick(";", "", "x")+g.reference()+`"`)
}

func (g *grammar) arguments(least, most int) string {
	var args []string
	for range least + g.IntN(most-least+1) {
		args = append(args, g.argument())
	}
	return strings.Join(args, " ")
}

// target is an argument that names a variable.
func (g *grammar) target() string {
	switch {
	case len(g.parameters) > 0 && g.chance(12):
		return g.pick("${"+g.parameters[0]+"}", `"${`+g.parameters[0]+`}"`, g.parameters[0], "ARGN", "ARGV0")
	case g.chance(12):
		return g.pick("${p}", `"${p}"`, "a_${n}", "1", "2", "p")
	}
	return g.variable()
}

func (g *grammar) expression(depth int) string {
	if depth > 0 && g.chance(65) {
		operator := g.pick("+", "+", "-", "*", "&", "|", "^", "<<", ">>", " / 3 +", " % 4 -", " / (${k} * ${k} | 2) +")
		return fmt.Sprintf(g.pick("%s %s %s", "%s%s%s", "(%s %s %s)", "-(%s) %s ~%s"), g.expression(depth-1), operator, g.expression(depth-1))
	}
	if g.chance(3) {
		return g.reference()
	}
	return g.pick("${n}", "${k}", "${n}", "${k}", g.number(), "1${n}", "0x1F", "0${k}", "4611686018427387904")
}

func (g *grammar) operand() string {
	if g.chance(4) {
		return g.argument()
	}
	return g.pick(g.variable(), g.integer(), g.number(), g.word(), "${n}", "${p}", `"`+g.reference()+`"`, `"`+g.variable()+`"`, "CMAKE_MATCH_1")
}

func (g *grammar) pattern() string {
	return g.pick(`"(x)"`, `"^(.)(.*)$"`, `"([0-9]+)"`, `"(y)?(;)"`, `"^$"`, `x|1`, `"[a-z]$"`)
}

func (g *grammar) condition(depth int) string {
	switch n := g.IntN(100); {
	case depth > 0 && n < 30:
		return g.condition(depth-1) + g.pick(" AND ", " OR ") + g.condition(depth-1)
	case depth > 0 && n < 36:
		return g.pick("", "NOT ") + "(" + g.condition(depth-1) + ")"
	case n < 50:
		return g.pick("", "NOT ") + g.pick(g.operand(), g.operand(), "TRUE", "2", "off", g.reference())
	case n < 57:
		return g.pick("DEFINED ", "NOT DEFINED ", "COMMAND ") + g.pick(g.target(), "CACHE{c}", "ENV{e}", "f", "ARGV1", "i")
	case n < 67:
		return g.operand() + " MATCHES " + g.pick(g.pattern(), g.pattern(), g.pattern(), `"^(${n})"`, "${k}", `"`+g.reference()+`"`)
	case n < 72 && (!g.oldPolicies || g.chance(20)):
		return g.operand() + " IN_LIST " + g.target()
	}
	operator := g.pick("EQUAL", "LESS", "GREATER", "LESS_EQUAL", "GREATER_EQUAL", "STREQUAL", "STREQUAL", "STREQUAL",
		"STRLESS", "STRGREATER_EQUAL", "VERSION_LESS", "VERSION_EQUAL")
	return g.pick("", "", "NOT ") + g.operand() + " " + operator + " " + g.operand()
}
