package differential

import (
	"fmt"
	"slices"
	"strings"
)

func (g *grammar) body(most int) {
	g.depth++
	for range 1 + g.IntN(most) {
		g.statement()
	}
	g.depth--
}

func (g *grammar) statement() {
	g.budget--
	switch n := g.IntN(100); {
	case n < 20:
		g.assignment()
	case n < 38:
		g.listCommand()
	case n < 46:
		g.stringCommand()
	case n < 54:
		g.mathCommand()
	case n < 62:
		g.dump()
	case n < 71:
		g.call()
	case n < 76:
		g.jump()
	case n < 81:
		g.rarity()
	case g.depth < 3 && g.budget > 0:
		g.compound()
	}
}

func (g *grammar) assignment() {
	v := g.variable()
	switch n := g.IntN(100); {
	case n < 40:
		g.line("set(%s %s)", g.target(), g.arguments(0, 3))
	case n < 60:
		g.line(g.pick(`set(%s ${%[1]s} %s)`, `set(%s %s ${%[1]s})`, `set(%s "${%[1]s};" %s)`), v, g.argument())
	case n < 70:
		g.line(g.pick(`set(%s "${%[1]s}%s")`, `set(%s "%s${%[1]s}")`, `set(%s "${%[1]s};%s")`, `set(%s "%s;${%[1]s}")`), v, g.pick("x", "", "[", g.reference()))
	case n < 78:
		g.line("set(%s %s)", g.integer(), g.pick(g.number(), g.number(), "${n}", `"${k}"`, "0x2", "03", `" 1"`, `"1+1"`))
	case n < 90:
		g.line("set(%s %s PARENT_SCOPE)", g.target(), g.arguments(0, 2))
	case n < 96:
		g.line("unset(%s %s)", g.target(), g.pick("", "", "PARENT_SCOPE", "CACHE"))
	default:
		g.line(g.pick(`set(c %s CACHE STRING "")`, `set(c %s CACHE INTERNAL "")`, `set(l %s CACHE STRING "" FORCE)`, "set(ENV{e} %s)"), g.argument())
	}
}

func (g *grammar) index() string {
	return g.pick("0", "0", "-1", "-1", "1", "-2", "0", g.pick("${n}", "1x", "0"))
}

func (g *grammar) listCommand() {
	list, out := g.pick("l", "l", "m", "m", g.target()), g.pick(g.variable(), "b", "c", g.target())
	switch n := g.IntN(100); {
	case n < 30:
		g.line("list(%s %s %s)", g.pick("APPEND", "APPEND", "APPEND", "PREPEND", "REMOVE_ITEM"), list, g.arguments(0, 3))
	case n < 45:
		g.line("list(%s %s %s)", g.pick("POP_BACK", "POP_FRONT"), list, g.pick("", out, out, out+" "+g.variable()))
	case n < 55:
		g.line("list(%s %s)", g.pick("REVERSE", "REMOVE_DUPLICATES", "REMOVE_DUPLICATES", "SORT"), list)
	case n < 62:
		g.line("list(LENGTH %s %s)", list, g.pick(g.integer(), out))
	case n < 68:
		g.line("list(%s %s %s %s)", g.pick("FIND", "JOIN"), list, g.oneArgument(), out)
	case n < 71:
		g.line("list(FILTER %s %s REGEX %s)", list, g.pick("INCLUDE", "EXCLUDE"), g.pattern())
	case n < 74:
		g.line("list(SORT %s %s)", list, g.pick("CASE INSENSITIVE", "COMPARE NATURAL", "ORDER DESCENDING COMPARE FILE_BASENAME"))
	case n < 80:
		action := g.pick("APPEND "+g.oneArgument(), "PREPEND "+g.oneArgument(), "TOUPPER", "STRIP", `REPLACE "(x|1)" "<\\1;"`)
		g.line("list(TRANSFORM %s %s %s %s)", list, action, g.pick("", "", "REGEX x", "AT 0", "FOR 0 -1 2"), g.pick("", "OUTPUT_VARIABLE "+out))
	default:
		// Most of these fail on a short list, which would end the program.
		g.line("list(LENGTH %s size)\nif(size GREATER %s)", list, g.pick("1", "1", "1", "0"))
		g.line(g.pick("list(GET %s %s %s)", "list(GET %s %s %s)", "list(GET %s %s 0 %s)", "list(INSERT %s %s x %s)",
			"list(INSERT %s %s ${%s} y)", "list(REMOVE_AT %s %s) # %s", "list(SUBLIST %s 1 %s %s)"), list, g.index(), out)
		g.line("endif()")
	}
}

func (g *grammar) stringCommand() {
	switch n := g.IntN(100); {
	case n < 45:
		g.line("string(%s %s %s)", g.pick("APPEND", "APPEND", "PREPEND", "CONCAT"), g.target(), g.arguments(0, 3))
	case n < 60:
		g.line("string(LENGTH %s %s)", g.oneArgument(), g.pick(g.integer(), g.target()))
	case n < 75:
		g.line(`string(SUBSTRING "xy%s" %s %s %s)`, g.reference(), g.pick("0", "1", "2"), g.pick("-1", "1", "3", "100", "${n}"),
			g.pick("b", "c")) // never watched: CMake 4.3 shows a watcher the text after the piece too
	case n < 85:
		g.line("string(REGEX MATCH %s %s %s)", g.pick(`"(x)"`, `"([0-9])(;)?"`), g.target(), g.oneArgument())
	case n < 93:
		g.line(`string(REPLACE %s %s %s %s)`, g.pick("x", `";"`, "1"), g.oneArgument(), g.target(), g.oneArgument())
	default:
		g.line(`string(CONFIGURE [[@a@ ${l} @ARGV0@ \n]] %s %s)`, g.target(), g.pick("", "@ONLY"))
	}
}

func (g *grammar) mathCommand() {
	expression := `"` + g.expression(2) + `"`
	if g.chance(10) {
		expression = g.pick("${n}+1", "${k}*${n}", "2")
	}
	g.line("math(EXPR %s %s%s)", g.pick("n", "k", "n", "k", g.target()), expression, g.pick("", "", "", "", "", " OUTPUT_FORMAT HEXADECIMAL"))
	if g.chance(70) {
		g.line(`math(EXPR n "${n} & 3")` + "\n" + `math(EXPR k "${k} & 7")`)
	}
}

func (g *grammar) call() {
	if len(g.commands) == 0 {
		return
	}
	command := g.commands[g.IntN(len(g.commands))]
	var args []string
	for range command.parameters {
		args = append(args, g.pick(g.variable(), g.variable(), g.oneArgument(), g.pick(trickyLiterals...)))
	}
	form := "%s(%s)"
	if g.chance(12) && g.parameters == nil && !g.oldPolicies { // CMake expands the arguments, and so complains, in the callee
		form = "cmake_language(CALL %s %s)"
	}
	g.line(form, command.name, strings.Join(append(args, g.arguments(0, 2)), " "))
}

func (g *grammar) jump() {
	var jumps []string
	if g.loops > 0 || g.chance(8) || g.parameters != nil && g.chance(15) {
		jumps = append(jumps, "break()", "continue()", "break()", "continue()", "cmake_language(CALL break)", "cmake_language(CALL continue)")
	}
	if g.parameters != nil || g.chance(5) {
		jumps = append(jumps, "return()", "return()", "return(PROPAGATE a l n)", "return(PROPAGATE "+g.target()+")")
	}
	if jumps == nil {
		return
	}
	if jump := g.pick(jumps...); g.chance(80) {
		g.line("if(%s)\n%s\nendif()", g.condition(0), jump)
	} else {
		g.line("%s", jump)
	}
}

func (g *grammar) compound() {
	switch n := g.IntN(100); {
	case n < 45:
		g.line("if(%s)", g.condition(2))
		g.body(3)
		for g.chance(25) {
			g.line("elseif(%s)", g.condition(1))
			g.body(2)
		}
		if g.chance(40) {
			g.line("else()")
			g.body(2)
		}
		g.line("endif(%s)", g.pick(append(make([]string, 30), "other")...))
	case n < 58:
		g.line("block(%s)", g.pick("", "PROPAGATE a l", "PROPAGATE "+g.target(), "SCOPE_FOR POLICIES", "SCOPE_FOR VARIABLES PROPAGATE n"))
		g.body(4)
		g.line("endblock()")
	case g.loops < 2:
		g.loop()
	}
}

func (g *grammar) loop() {
	g.loops++
	g.counters++
	// No other statement can name the counter, so the loop has at most four rounds.
	counter, end := fmt.Sprint("rounds", g.counters), "endforeach()"
	g.line("set(%s 0)", counter)
	if g.chance(25) {
		g.line("while(%s)", g.pick(g.condition(1), "1", counter+" LESS 3"))
		end = "endwhile()"
	} else {
		g.line("foreach(%s %s)", g.pick("i", "i", "a", "n", "x"), g.pick("RANGE 2", "RANGE 3 1", "RANGE ${n}", "RANGE 1 7 3", g.arguments(0, 3),
			g.arguments(1, 2), "IN LISTS l", "IN LISTS m "+g.target(), "IN LISTS a ITEMS "+g.arguments(0, 2), "IN ZIP_LISTS l m"))
	}
	g.line("string(APPEND %s 0)\nif(%[1]s MATCHES 000000)\nbreak()\nendif()", counter)
	g.body(4)
	g.line("%s", end)
	g.loops--
}

func (g *grammar) definition(name string) {
	outerParameters, outerLoops, outerCommands := g.parameters, g.loops, g.commands
	kind, parameters := g.pick("function", "macro"), [][]string{{}, {"q"}, {"q", "a"}, {"p", "q"}}[g.IntN(4)]
	g.line("%s(%s %s)", kind, name, strings.Join(parameters, " "))
	g.parameters, g.loops = parameters, 0
	g.commands = slices.DeleteFunc(slices.Clone(g.commands), func(c userCommand) bool { return c.name >= name })
	if slices.ContainsFunc(outerCommands, func(c userCommand) bool { return c.name == name }) && g.chance(50) {
		g.line("_%s(${ARGV} x y)", name)
	}
	if g.chance(20) {
		g.line(`cmake_parse_arguments(%s x "X" "y;a" "b;l" %s)`, g.pick("", "", "PARSE_ARGV 0"), g.pick("", "", "", "${ARGN}"))
		g.line(`message(STATUS "${x_X}|${x_y}|${x_a}|${x_b}|${x_l}|${x_UNPARSED_ARGUMENTS}|${x_KEYWORDS_MISSING_VALUES}")`)
	}
	g.body(6)
	g.line("end%s()", kind)
	g.parameters, g.loops = outerParameters, outerLoops
	g.commands = append(slices.Clone(outerCommands), userCommand{name, 2})
}

// rarity writes what only some flavours have, and what is rare in any.
func (g *grammar) rarity() {
	switch n := g.IntN(100); {
	case n < 12 && g.depth < 2:
		g.definition(g.pick("f", "g", "h"))
	case n < 24:
		g.line("cmake_language(EVAL CODE [=[")
		loops := g.loops
		g.loops = 0
		g.assignment()
		g.jump()
		g.listCommand()
		g.loops = loops
		g.line("]=])")
	case n < 32:
		g.line("set_property(GLOBAL %s PROPERTY store %s)", g.pick("", "APPEND", "APPEND_STRING"), g.arguments(0, 2))
		g.line("get_property(%s GLOBAL PROPERTY store)", g.variable())
	case n < 36:
		g.line("message(%s %s)", g.pick("WARNING", "AUTHOR_WARNING", "SEND_ERROR", "STATUS", "NOTICE"), g.arguments(1, 3))
	case n < 56 && g.oldPolicies:
		g.line("cmake_policy(SET CMP%s %s)", g.pick("0007", "0010", "0012", "0053", "0054", "0055", "0057", "0121", "0124", "0126", "0130", "0140", "0174"),
			g.pick("NEW", "NEW", "OLD"))
	case n < 80 && g.hooks:
		g.hook()
	case g.dynamic:
		g.line("%s", g.pick(
			`cmake_language(EVAL CODE "set(${p} ${n} " [[${l})]])`,
			`cmake_language(EVAL CODE "list(APPEND l [==[${a}]==])\nif(n LESS ${k})\nreturn()\nendif()\nset(b late)")`,
			`cmake_language(EVAL CODE "macro(g)\nset(a ${n} " [[${ARGN})]] "\nreturn()\nendmacro()")`,
			"set(callee list)\ncmake_language(CALL ${callee} APPEND m ${a})",
			`cmake_language(EVAL CODE "if(NOT COMMAND _unset)\nmacro(unset)\nset(a ${k})\nreturn()\nendmacro()\nendif()")`,
		))
	}
}

func (g *grammar) hook() {
	if g.chance(55) {
		meddling := g.pick("", "", "", "set(b spied PARENT_SCOPE)", "set(n 2 PARENT_SCOPE)")
		if g.oldPolicies {
			meddling = "" // without CMP0053, CMake expands twice and warns if the results differ
		}
		g.line("function(spy name access value)\nmessage(STATUS \"${access} ${name}=${value}\")\n%s\nendfunction()", meddling)
		// CMake reads freed memory if a watcher sets the variable that it watches.
		g.line("variable_watch(%s spy)", g.pick("a", "l", "m", "k", "i", "q"))
		return
	}
	name := g.pick("math", "list", "string", "set")
	g.line("if(NOT COMMAND _%s)\nmacro(%[1]s)\nmessage(STATUS \"%[1]s ${ARGC}\")\n_%[1]s(${ARGV})\nendmacro()\nendif()", name)
}
