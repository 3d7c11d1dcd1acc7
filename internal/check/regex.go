package check

import (
	"strings"

	"github.com/cm2go/cm2go/internal/frontend"
	"github.com/cm2go/cm2go/internal/runtime/regex"
)

// patterns checks the regular expressions that a command other than if() takes.
func (c *checker) patterns(call call) {
	ws := call.words
	// check looks at the pattern at a position, and at the replacement after it.
	check := func(at int, replaces bool) {
		if at >= len(ws) {
			return
		}
		if re := c.pattern(ws[at]); re != nil && replaces && at+1 < len(ws) && ws[at+1].known {
			if _, err := regex.NewReplacer(re, ws[at+1].value); err != nil {
				c.report(Error, badRegex, ws[at+1].Pos, "%v", err)
			}
		}
	}
	switch subcommand := ws.at(0); call.Lower + " " + subcommand {
	case "string REGEX":
		if mode := ws.at(1); mode == "MATCH" || mode == "MATCHALL" || mode == "REPLACE" {
			check(2, mode == "REPLACE")
		}
	case "list FILTER":
		if ws.is(3, "REGEX") {
			check(4, false)
		}
	case "list TRANSFORM":
		selectors := 4
		if ws.is(2, "REPLACE") {
			check(3, true)
			selectors = 5
		} else if !ws.is(2, "APPEND") && !ws.is(2, "PREPEND") {
			selectors = 3
		}
		if ws.is(selectors, "REGEX") {
			check(selectors+1, false)
		}
	case "file STRINGS", "file COPY", "file INSTALL":
		for i := 2; i < len(ws); i++ {
			if ws.is(i, "REGEX") {
				i++
				check(i, false)
			}
		}
	}
}

// pattern checks a regular expression, and returns it if it is constant and good.
func (c *checker) pattern(w word) *regex.Regexp {
	if w.known {
		re, err := regex.Compile(w.value)
		if err != nil {
			c.report(Error, badRegex, w.Pos, "%v", err).Suggestion = adviceOnFailure(w.value)
		} else {
			c.dialect(w)
		}
		return re
	}
	c.dialect(w)
	parts, _ := w.Parts() // a bad reference has a rule of its own
	for _, r := range appendReferences(nil, w.Argument, parts) {
		if piece, ok := c.usage.onlyValue(r.name); ok {
			c.dialect(piece)
		}
	}
	if name, ok := w.soleReference(); ok {
		if whole, ok := c.usage.onlyValue(name); ok && whole.known {
			// Only a warning, since another file may set the variable too.
			if _, err := regex.Compile(whole.value); err != nil {
				c.report(Warning, badRegex, whole.Pos, "%v", err).Suggestion = adviceOnFailure(whole.value)
			}
		}
	}
	return nil
}

// dialect warns of a pattern, or a piece of one, that is written for another matcher.
func (c *checker) dialect(w word) {
	construct, advice := foreignConstruct(withHoles(w, "x"))
	if construct == "" {
		return
	}
	at := posOf(w.Argument, construct)
	if construct[0] == '\\' && w.Delimiter != frontend.Bracket {
		at = posOf(w.Argument, `\`+construct)
	}
	c.report(Warning, regexDialect, at, "%s has no special meaning in CMake's regular expressions", construct).Suggestion = advice
}

func adviceOnFailure(pattern string) string {
	switch {
	case strings.Contains(pattern, "(?"):
		return "CMake has only plain groups: no (?:...), look-around or flags"
	case strings.Contains(pattern, "*?"), strings.Contains(pattern, "+?"):
		return "CMake has no lazy repetition; repeat a negated class, such as [^,]*"
	}
	return ""
}

// foreignConstruct finds the first piece of another dialect in a pattern.
func foreignConstruct(pattern string) (construct, advice string) {
	inClass := false
	for i := 0; i < len(pattern); i++ {
		switch rest := pattern[i:]; {
		case rest[0] == '\\' && len(rest) > 1:
			// In a class a backslash is itself, and is often followed by a letter by chance.
			if advice := escapeAdvice(rest[1]); advice != "" && (!inClass || strings.Contains("dsw", rest[1:2])) {
				return rest[:2], advice
			}
			if !inClass || rest[1] == '\\' {
				i++
			}
		case inClass && strings.HasPrefix(rest, "[:"):
			if name := frontend.NameLength(rest[2:]); name > 0 && strings.HasPrefix(rest[2+name:], ":]") {
				return rest[:name+4], "list the characters, as in [A-Za-z0-9]"
			}
		case inClass:
			inClass = rest[0] != ']'
		case rest[0] == '[':
			inClass = true
			// A ] that comes first is a member of the class.
			if members := strings.TrimPrefix(rest[1:], "^"); strings.HasPrefix(members, "]") {
				i += len(rest) - len(members)
			}
		case rest[0] == '{' && i > 0 && pattern[i-1] != '$':
			if bounds := len(rest[1:]) - len(strings.TrimLeft(rest[1:], "0123456789,")); bounds > 0 && rest[1] != ',' && strings.HasPrefix(rest[1+bounds:], "}") {
				return rest[:bounds+2], "write the repeated part out, or build it with string(REPEAT)"
			}
		}
	}
	return "", ""
}

// escapeAdvice says what to write for an escape of other dialects, or gives "".
func escapeAdvice(letter byte) string {
	switch letter {
	case 'd':
		return "write [0-9]"
	case 'D':
		return "write [^0-9]"
	case 'w':
		return "write [A-Za-z0-9_]"
	case 'W':
		return "write [^A-Za-z0-9_]"
	case 's':
		return `write [ \t\r\n]`
	case 'S':
		return `write [^ \t\r\n]`
	case 'b':
		return "write (^|[^A-Za-z0-9_]) before a word, or ($|[^A-Za-z0-9_]) after one"
	case 'n', 'r', 't':
		return `it matches the letter; write \` + string(letter) + " with one backslash, in a quoted argument"
	}
	return ""
}
