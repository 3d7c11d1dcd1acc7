package configure

import (
	"slices"

	"github.com/cm2go/cm2go/internal/frontend"
	"github.com/cm2go/cm2go/internal/runtime/core"
	"github.com/cm2go/cm2go/internal/runtime/value"
)

// A generator fills in the same few templates thousands of times. One that is
// seen again is prepared: its directives and references become variable slots,
// and filling it in is a concatenation.

const (
	recentTemplates = 8       // how many a run remembers
	longestTemplate = 1 << 16 // in bytes, of those that it remembers
	mostVariants    = 16      // of one template
)

type recent struct {
	templates [recentTemplates]*prepared
	next      int // the one to replace
}

// A prepared template has a variant for each outcome of its directives met so far.
type prepared struct {
	text     string
	options  core.TemplateOptions
	switches []core.Var // the variable of each directive, in order
	variants []*variant
	size     int // of the last result, as a guess at the next
}

type variant struct {
	outcome string // a byte for each switch, 1 if it is on
	text    string // with the directives applied
	steps   []step // nil if the text needs the general expansion
}

// A step is literal text, or else a reference to a variable.
type step struct {
	literal  string
	variable core.Var
}

// fill returns what string(CONFIGURE) makes of text.
func fill(s *core.State, text string, options core.TemplateOptions) (string, error) {
	p := core.Local[recent](s).find(s, text, options)
	if p == nil {
		return s.ExpandTemplate(resolveDirectives(s, text), options)
	}
	v := p.variant(s)
	if v.steps == nil || !s.ExpandsSimply() || s.Observer != nil {
		return s.ExpandTemplate(v.text, options)
	}
	out := make([]byte, 0, p.size+8)
	for _, step := range v.steps {
		if step.literal != "" {
			out = append(out, step.literal...)
		} else {
			out = value.AppendAll(out, []core.Value{s.Get(step.variable)})
		}
	}
	p.size = min(len(out), longestTemplate)
	return value.Bytes(out).String(), nil
}

// find returns the prepared form of text, or nil if it was not used lately.
func (r *recent) find(s *core.State, text string, options core.TemplateOptions) *prepared {
	for _, p := range &r.templates {
		if p == nil || p.text != text || p.options != options {
			continue
		}
		if p.switches == nil {
			p.switches = []core.Var{}
			applyDirectives(text, func(name string) bool {
				p.switches = append(p.switches, s.Var(name))
				return false
			})
		}
		return p
	}
	if len(text) <= longestTemplate {
		r.templates[r.next] = &prepared{text: text, options: options}
		r.next = (r.next + 1) % recentTemplates
	}
	return nil
}

// variant returns the variant that the variables now select.
func (p *prepared) variant(s *core.State) *variant {
	outcome := make([]byte, 0, 32)
	for _, variable := range p.switches {
		if s.Get(variable).IsOff() {
			outcome = append(outcome, 0)
		} else {
			outcome = append(outcome, 1)
		}
	}
	if i := slices.IndexFunc(p.variants, func(v *variant) bool { return v.outcome == string(outcome) }); i >= 0 {
		return p.variants[i]
	}
	v := &variant{outcome: string(outcome)}
	directive := -1
	v.text = applyDirectives(p.text, func(string) bool {
		directive++
		return v.outcome[directive] == 1
	})
	if len(p.variants) < mostVariants {
		v.steps = stepsOf(s, v.text, p.options)
		p.variants = append(p.variants, v)
	}
	return v
}

// stepsOf returns nil unless every reference is a plain one to a variable.
func stepsOf(s *core.State, text string, options core.TemplateOptions) []step {
	parts, err := frontend.ParseParts(text, frontend.Syntax{Template: true, AtOnly: options.AtOnly})
	if err != nil || options.EscapeQuotes {
		return nil
	}
	var steps []step
	for _, part := range parts {
		switch name, constant := part.ConstantName(); {
		case part.Kind == frontend.Literal:
			steps = append(steps, step{literal: part.Text})
		case part.Kind == frontend.Variable && constant && name != frontend.LineVariable:
			steps = append(steps, step{variable: s.Var(name)})
		default:
			return nil
		}
	}
	return steps
}
