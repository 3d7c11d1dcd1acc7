package differential

import (
	"fmt"
	"strings"
)

// The grammar of functions that the compiler inlines. Callers and callees share a
// few names, and most values are tame, because an attempt that gives up shows nothing.

func (g *grammar) smallProgram() {
	g.line("set(a 4)\nset(b 5)\nset(c 6 CACHE STRING \"\")\nset(a_1 7)\nset(q b)\nset(out c)")
	var names []string
	for i := range 2 + g.IntN(2) {
		name := fmt.Sprint("small", i)
		if g.oldPolicies && g.chance(50) {
			g.line("cmake_policy(SET CMP%s %s)", g.pick("0007", "0012", "0054", "0140"), g.pick("NEW", "OLD"))
		}
		g.line("function(%s %s q out)", name, g.pick("a", "a", "b", "n", "l", "q"))
		if g.smallBody(names, 2); names != nil {
			g.smallCall(names)
		}
		g.smallBody(names, 2)
		if g.chance(70) {
			g.line(`set(%s "%s%s%s" PARENT_SCOPE)`, g.pick("b_x", "k"), g.smallNumber(), g.smallNumber(), g.smallNumber())
		}
		g.line("set(%s %s PARENT_SCOPE)\nendfunction()", g.smallTarget("${out}"), g.smallValues())
		names = append(names, name)
	}
	g.line("foreach(i RANGE 3)")
	for range 3 + g.IntN(3) {
		g.smallCall(names)
		g.line(`message(STATUS "%s|${q}|${a_x}|${b_x}")`, allVariables)
		if g.chance(4) {
			g.rarity()
		}
	}
	g.line("endforeach()")
}

func (g *grammar) smallName() string { return g.pick("a", "b", "c", "n", "k") }

func (g *grammar) smallTarget(usual string) string {
	return g.pick(usual, usual, usual, usual, g.smallName(), "${q}", `"${out}"`, "${out}_x", "a_${n}")
}

func (g *grammar) smallNumber() string {
	return g.pick("${"+g.smallName()+"}", "${"+g.smallName()+"}", "${n}", "${i}", g.number(), "${${q}}", "${${out}}")
}

func (g *grammar) smallValue() string {
	if g.chance(6) {
		return g.argument()
	}
	return g.pick(g.smallNumber(), g.smallNumber(), `"`+g.smallNumber()+`"`, "1"+g.smallNumber(), g.number())
}

func (g *grammar) smallValues() string {
	if g.chance(8) {
		return g.pick("${m}", `"${l}"`, g.smallValue()+" "+g.smallValue(), g.smallName())
	}
	return g.smallValue()
}

func (g *grammar) smallCall(names []string) {
	g.line("%s(%s %s %s)", g.pick(names...), g.smallValue(), g.pick(g.smallName(), g.smallName(), "${q}", "m"), g.pick(g.smallName(), g.smallName(), "${out}"))
}

func (g *grammar) smallCondition() string {
	if g.chance(15) {
		return g.condition(1)
	}
	operand := func() string { return g.pick(g.smallName(), g.smallValue(), "${q}", `"${q}"`, `"a"`) }
	return g.pick("", "", "NOT ") + g.pick(operand(), "DEFINED "+g.smallTarget("a_x"),
		strings.Join([]string{operand(), g.pick("LESS", "GREATER", "EQUAL"), operand()}, " "),
		strings.Join([]string{operand(), g.pick("LESS", "STREQUAL", "VERSION_LESS"), operand(), g.pick("AND", "OR"), operand()}, " "))
}

func (g *grammar) smallBody(callees []string, most int) {
	for range g.IntN(most + 1) {
		switch n, result := g.IntN(100), g.smallName(); {
		case n < 20:
			g.line(`math(EXPR %s "(%s %s %s) & 15"%s)`, g.smallTarget(result), g.smallNumber(), g.pick("+", "-", "*", "+", "^", "|", "/", "%"), g.smallNumber(),
				g.pick("", "", "", "", " OUTPUT_FORMAT HEXADECIMAL"))
		case n < 25:
			g.line("set(%s %s)", g.pick("q", "out"), g.smallName())
		case n < 35:
			g.line("set(%s %s)", g.smallTarget(result), g.smallValues())
		case n < 47:
			g.line("set(%s %s PARENT_SCOPE)", g.smallTarget(result), g.smallValues())
		case n < 55:
			g.line(g.pick("list(GET %s 0 %s)", "list(GET %s -1 %s)", "list(LENGTH %s %s)"), g.pick("m", "l", "${q}", g.smallName()), result)
		case n < 60:
			g.line(g.pick("string(LENGTH %s %s)", "string(SUBSTRING %s 0 1 %s)"), g.smallValue(), result)
		case n < 68 && callees != nil:
			g.smallCall(callees)
		case most > 1:
			g.smallIf(callees, most/2)
		}
	}
}

func (g *grammar) smallIf(callees []string, most int) {
	for _, opening := range []string{"if(" + g.smallCondition() + ")", "elseif(" + g.smallCondition() + ")", "else()"} {
		if strings.HasPrefix(opening, "if") || g.chance(35) {
			g.line("%s", opening)
			g.smallBody(callees, most)
			g.line("%s", g.pick("", "", "", "", "return()", "return(PROPAGATE q)", "return(PROPAGATE "+g.smallName()+")"))
		}
	}
	g.line("endif()")
}
