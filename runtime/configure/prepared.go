package configure

import (
	"slices"
	"strings"

	"github.com/cm2go/cm2go/internal/frontend"
	"github.com/cm2go/cm2go/internal/runtime/core"
	"github.com/cm2go/cm2go/internal/runtime/value"
)

// A generator fills in the same few templates thousands of times. One that is
// seen again is prepared: its directives and references become variable slots,
// and filling it in is a concatenation.

const (
	recentTemplates = 16      // how many a run remembers, of those seen once and of those prepared
	longestTemplate = 1 << 16 // in bytes, of those that it remembers
)

// A source is a template and the way in which it is filled in.
type source struct {
	text string
	layout
	isFile bool // rather than the text of string(CONFIGURE)
}

// recent keeps apart the templates seen once, lest they crowd out the others.
type recent struct {
	seen                   [recentTemplates]source
	prepared               [recentTemplates]*prepared
	nextSeen, nextPrepared int // the ones to replace
}

type prepared struct {
	source
	steps []step // nil if the text needs the general expansion
	size  int    // of the last result, as a guess at the next
}

// A step writes literal text, and then does what its kind says.
type step struct {
	literal  string
	kind     stepKind
	variable core.Var
	on, off  []step
}

type stepKind uint8

const (
	nothingMore stepKind = iota
	reference            // write the variable
	choice               // take the steps of on or off, as the variable is
)

// fillPrepared reports false if the template has to be filled in the general way.
func fillPrepared(s *core.State, template *source) (core.Value, bool) {
	// A watcher or a tracer could tell the order in which variables are read.
	if len(template.text) > longestTemplate || !s.Plain() || s.Observer != nil {
		return core.Value{}, false
	}
	p := core.Local[recent](s).find(s, template)
	if p == nil || p.steps == nil {
		return core.Value{}, false
	}
	out := p.appendSteps(s, make([]byte, 0, p.size+8), p.steps)
	p.size = min(len(out), 2*longestTemplate)
	return value.Bytes(out), true
}

func (p *prepared) appendSteps(s *core.State, out []byte, steps []step) []byte {
	for i := range steps {
		step := &steps[i]
		if out = append(out, step.literal...); step.kind == nothingMore {
			continue
		}
		switch x := s.Get(step.variable); {
		case step.kind == choice && x.IsOff():
			out = p.appendSteps(s, out, step.off)
		case step.kind == choice:
			out = p.appendSteps(s, out, step.on)
		case p.EscapeQuotes:
			out = append(out, strings.ReplaceAll(x.String(), `"`, `\"`)...)
		default:
			out = x.AppendTo(out)
		}
		value.CheckSize(len(out))
	}
	return out
}

// find returns the prepared form of a template, or nil if it was not used lately.
func (r *recent) find(s *core.State, template *source) *prepared {
	for _, p := range &r.prepared {
		if p != nil && p.text == template.text && p.layout == template.layout && p.isFile == template.isFile {
			return p
		}
	}
	if !slices.Contains(r.seen[:], *template) {
		r.seen[r.nextSeen], r.nextSeen = *template, (r.nextSeen+1)%recentTemplates
		return nil
	}
	p := &prepared{source: *template, steps: template.prepare(s)}
	r.prepared[r.nextPrepared], r.nextPrepared = p, (r.nextPrepared+1)%recentTemplates
	return p
}

// prepare returns nil unless every reference is a plain one to a variable, and
// within a line. Both rules of policy CMP0053 then agree, unless there is a NUL.
func (t *source) prepare(s *core.State) []step {
	if strings.Contains(t.text, "\x00") {
		return nil
	}
	b := stepBuilder{s: s, syntax: frontend.Syntax{Template: true, AtOnly: t.AtOnly}}
	for line := range strings.Lines(t.text) {
		ending := ""
		if t.isFile {
			line, ending = t.cutLine(s, line)
		} else if cut, ok := strings.CutSuffix(line, "\n"); ok {
			line, ending = cut, "\n"
		}
		if !b.addLine(line) {
			return nil
		}
		b.literal.WriteString(ending)
	}
	return b.finish()
}

type stepBuilder struct {
	s       *core.State
	syntax  frontend.Syntax
	steps   []step
	literal strings.Builder // of the next step
}

func (b *stepBuilder) add(next step) {
	next.literal = b.literal.String()
	b.literal.Reset()
	b.steps = append(b.steps, next)
}

func (b *stepBuilder) finish() []step {
	if b.literal.Len() > 0 {
		b.add(step{})
	}
	return b.steps
}

func (b *stepBuilder) addLine(line string) bool {
	name, isDirective := "", false
	whenOff := applyDirectives(line, func(asked string) bool {
		name, isDirective = asked, true
		return false
	})
	if !isDirective {
		return b.addReferences(line)
	}
	on, off := stepBuilder{s: b.s, syntax: b.syntax}, stepBuilder{s: b.s, syntax: b.syntax}
	if !on.addReferences(applyDirectives(line, func(string) bool { return true })) || !off.addReferences(whenOff) {
		return false
	}
	b.add(step{kind: choice, variable: b.s.Var(name), on: on.finish(), off: off.finish()})
	return true
}

func (b *stepBuilder) addReferences(text string) bool {
	parts, err := frontend.ParseParts(text, b.syntax)
	for _, part := range parts {
		switch name, _ := part.ConstantName(); {
		case part.Kind == frontend.Literal:
			b.literal.WriteString(part.Text)
		case part.Kind == frontend.Variable && isPlainName(name):
			b.add(step{kind: reference, variable: b.s.Var(name)})
		default:
			return false
		}
	}
	return err == nil
}

func isPlainName(name string) bool {
	return name != "" && frontend.NameLength(name) == len(name) && name != frontend.LineVariable
}
