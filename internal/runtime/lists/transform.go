package lists

import (
	"errors"
	"fmt"
	"slices"

	"github.com/cm2go/cm2go/internal/dialect"
	"github.com/cm2go/cm2go/internal/runtime/core"
	"github.com/cm2go/cm2go/internal/runtime/regex"
	"github.com/cm2go/cm2go/internal/runtime/textops"
	"github.com/cm2go/cm2go/internal/runtime/value"
)

type change func(core.Value) (core.Value, error)

// action is what list(TRANSFORM) does to an element.
type action struct {
	name    string
	arity   int
	prepare func(s *core.State, args []core.Value) (change, error)
}

func textual(edit func(string) string) (change, error) {
	return func(item core.Value) (core.Value, error) { return value.Text(edit(item.String())), nil }, nil
}

var actions = [...]action{
	{"APPEND", 1, func(_ *core.State, args []core.Value) (change, error) {
		return func(item core.Value) (core.Value, error) { return value.Concat(item, args[0]), nil }, nil
	}},
	{"PREPEND", 1, func(_ *core.State, args []core.Value) (change, error) {
		return func(item core.Value) (core.Value, error) { return value.Concat(args[0], item), nil }, nil
	}},
	{"TOUPPER", 0, func(*core.State, []core.Value) (change, error) { return textual(textops.Upper) }},
	{"TOLOWER", 0, func(*core.State, []core.Value) (change, error) { return textual(textops.Lower) }},
	{"STRIP", 0, func(*core.State, []core.Value) (change, error) { return textual(textops.Strip) }},
	{"GENEX_STRIP", 0, func(*core.State, []core.Value) (change, error) { return textual(textops.StripGenex) }},
	{"REPLACE", 2, prepareReplace},
}

func prepareReplace(s *core.State, args []core.Value) (change, error) {
	re, err := s.Regex(args[0])
	if err != nil {
		s.PrintRegexNotice(err)
		return nil, err
	}
	replacer, err := regex.NewReplacer(re, args[1].String())
	rules := s.RegexRules()
	return func(item core.Value) (core.Value, error) {
		var last regex.Match
		replaced, matched, err := replacer.Replace(item.String(), rules, &last)
		if matched && s.Has(dialect.TransformStoresMatches) {
			s.ReplaceMatches(item, &last)
		}
		return value.Text(replaced), err
	}, err
}

// selector tells which elements change. The zero selector takes all.
type selector struct {
	keyword string
	numbers []int
	pattern *regex.Regexp
}

func leadingIntegers(args []core.Value) []int {
	var numbers []int
	for _, arg := range args {
		n, used, _ := value.ScanInt(arg.String())
		if used == 0 || used < arg.Len() {
			break
		}
		numbers = append(numbers, int(n))
	}
	return numbers
}

// parse reads a selector, and returns the arguments after it.
func (sel *selector) parse(s *core.State, args []core.Value) (rest []core.Value, err error) {
	if sel.keyword != "" {
		return nil, fmt.Errorf("%s follows the selector %s, and there can be only one", args[0].String(), sel.keyword)
	}
	sel.keyword, args = args[0].String(), args[1:]
	switch sel.numbers = leadingIntegers(args); {
	case sel.keyword == "REGEX" && len(args) > 0:
		sel.pattern, err = s.Regex(args[0])
		s.PrintRegexNotice(err)
		return args[1:], err
	case sel.keyword == "AT" && len(sel.numbers) > 0:
		return args[len(sel.numbers):], nil
	case sel.keyword == "FOR" && len(sel.numbers) == 2:
		sel.numbers = append(sel.numbers, 1)
		return args[2:], nil
	case sel.keyword == "FOR" && len(sel.numbers) > 2 && sel.numbers[2] > 0:
		return args[3:], nil
	}
	return nil, errors.New("a selector is AT <index>..., FOR <start> <stop> [<positive step>] or REGEX <pattern>")
}

func (sel *selector) positions(l list) ([]int, error) {
	var positions []int
	switch sel.keyword {
	case "AT":
		return sel.numbers, l.resolve(sel.numbers)
	case "FOR":
		if err := l.resolve(sel.numbers[:2]); err != nil {
			return nil, err
		}
		start, stop, step := sel.numbers[0], sel.numbers[1], min(sel.numbers[2], len(l.items))
		if start > stop {
			return nil, fmt.Errorf("FOR starts at %d, after its stop at %d", start, stop)
		}
		for at := start; at <= stop; at += step {
			positions = append(positions, at)
		}
		return positions, nil
	}
	for at, item := range l.items {
		if sel.pattern == nil || sel.pattern.Matches(item.String()) {
			positions = append(positions, at)
		}
	}
	return positions, nil
}

func parseTransformOptions(s *core.State, args []core.Value, out *core.Value) (sel selector, err error) {
	for len(args) > 0 && err == nil {
		switch word := args[0].String(); {
		case word == "AT", word == "FOR", word == "REGEX":
			args, err = sel.parse(s, args)
		case word == "OUTPUT_VARIABLE" && len(args) > 1:
			*out, args = args[1], args[2:]
		default:
			err = fmt.Errorf("expected a selector or OUTPUT_VARIABLE <variable>, found %q", word)
		}
	}
	return sel, err
}

func transform(s *core.State, args []core.Value) error {
	i := slices.IndexFunc(actions[:], func(a action) bool { return args[1].Is(a.name) })
	if i < 0 {
		return fmt.Errorf("there is no action %q", args[1].String())
	}
	a, out := actions[i], args[0]
	if len(args) < 2+a.arity {
		return fmt.Errorf("%s takes %d arguments", a.name, a.arity)
	}
	sel, err := parseTransformOptions(s, args[2+a.arity:], &out)
	if err != nil {
		return err
	}
	l := read(s, s.VarOf(args[0]))
	if !l.value.IsSet() {
		s.Assign(out, value.Text(""))
		return nil
	}
	apply, err := a.prepare(s, args[2:])
	if err != nil {
		return err
	}
	positions, err := sel.positions(l)
	items := slices.Clone(l.items)
	for i, size := 0, 0; i < len(positions) && err == nil; i++ {
		items[positions[i]], err = apply(items[positions[i]])
		size += items[positions[i]].Len()
		value.CheckSize(size)
	}
	if err == nil {
		s.Assign(out, value.List(items))
	}
	return err
}
