package check

import (
	"maps"
	"slices"
	"strings"

	"github.com/cm2go/cm2go/internal/frontend"
	"github.com/cm2go/cm2go/internal/runtime/spelling"
	"github.com/cm2go/cm2go/internal/runtime/value"
)

// parsedArguments is what the calls of cmake_parse_arguments in one scope set.
type parsedArguments struct {
	// results holds the variables, by prefix.
	results map[string]map[string]bool
	// unsure holds the prefixes that have keywords which could not be seen.
	unsure map[string]bool
	// constants holds the variables whose value is known at this point of the scope.
	constants map[string]string
}

// keywordsIn checks the use of cmake_parse_arguments in the body of a function,
// a macro or a file.
func (c *checker) keywordsIn(body []*frontend.Statement) {
	if !c.program.own.called["cmake_parse_arguments"] {
		return
	}
	p := parsedArguments{map[string]map[string]bool{}, map[string]bool{}, map[string]string{}}
	var reads []read
	walkScope(body, func(call call, nested bool) {
		if len(p.results) > 0 {
			reads = append(reads, call.reads()...)
		}
		if call.Lower == "cmake_parse_arguments" {
			c.parseArguments(call.words, &p)
		} else {
			p.track(call, nested)
		}
	})
	for _, r := range reads {
		c.keywordRead(r, &p)
	}
}

// track keeps the constants up to date.
func (p *parsedArguments) track(call call, nested bool) {
	ws := call.words
	var values []string
	known := !nested && call.Lower == "set" && len(ws) > 0 && ws.index("CACHE") < 0 && ws.index("PARENT_SCOPE") < 0
	for i := 1; known && i < len(ws); i++ {
		var text string
		text, known = p.value(ws[i])
		values = append(values, text)
	}
	for _, w := range call.mayWrite() {
		delete(p.constants, w.value)
	}
	if known {
		p.constants[ws[0].value] = strings.Join(values, ";")
	}
}

// maxConstant bounds a value that is tracked: it is a list of keywords or nothing of interest.
const maxConstant = 16 << 10

func (p *parsedArguments) value(w word) (string, bool) {
	if name, ok := w.soleReference(); ok {
		text, known := p.constants[name]
		return text, known && len(text) <= maxConstant
	}
	return w.value, w.known
}

func (c *checker) parseArguments(ws words, p *parsedArguments) {
	if ws.is(0, "PARSE_ARGV") {
		ws = ws[min(2, len(ws)):]
	}
	if len(ws) < 4 {
		return
	}
	prefix, prefixKnown := p.value(ws[0])
	keywords, complete := map[string]bool{}, true
	for _, w := range ws[1:4] {
		list, known := p.value(w)
		if complete = complete && known && w.Delimiter != frontend.Unquoted; w.splits() {
			break
		}
		for _, keyword := range value.Split(list, false) {
			if keywords[keyword] {
				c.report(Warning, duplicateKeyword, w.Pos, "the keyword %s is listed more than once", keyword).
					suggest("keep it in just one of the lists of options, one-value and multi-value keywords")
			}
			keywords[keyword] = true
		}
	}
	if !prefixKnown {
		return
	}
	if p.results[prefix] == nil {
		p.results[prefix] = map[string]bool{"UNPARSED_ARGUMENTS": true, "KEYWORDS_MISSING_VALUES": true}
	}
	maps.Copy(p.results[prefix], keywords)
	p.unsure[prefix] = p.unsure[prefix] || !complete
}

// keywordRead reports a read of a variable that looks like a result of
// cmake_parse_arguments, and that nothing sets.
func (c *checker) keywordRead(r read, p *parsedArguments) {
	if !frontend.IsIdentifier(r.name) || c.usage.has(r.name, assigned|parameter) {
		return
	}
	prefix := ""
	for i := range len(r.name) {
		if r.name[i] != '_' {
			continue
		}
		keywords := p.results[r.name[:i]]
		if keywords[r.name[i+1:]] || p.unsure[r.name[:i]] || c.usage.prefixes[r.name[:i+1]] {
			return
		}
		if keywords != nil {
			prefix = r.name[:i]
		}
	}
	if prefix == "" {
		return
	}
	keyword := r.name[len(prefix)+1:]
	closest := spelling.Closest(keyword, slices.Sorted(maps.Keys(p.results[prefix])))
	// A module's prefix is often that of its package's variables too.
	if closest == "" && c.program.partial && !strings.Contains(strings.ToLower(prefix), "arg") {
		return
	}
	finding := c.report(Warning, unknownKeyword, r.pos(), "cmake_parse_arguments does not set %s: %s is none of its keywords", r.name, keyword)
	if closest != "" {
		finding.didYouMean(prefix + "_" + closest)
	}
}
