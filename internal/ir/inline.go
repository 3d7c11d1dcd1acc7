package ir

import (
	"maps"
	"slices"
	"strings"

	"github.com/cm2go/cm2go/internal/frontend"
	"github.com/cm2go/cm2go/internal/policy"
	"github.com/cm2go/cm2go/internal/runtime/core"
)

// An attempt copies its functions, so these bound the size of one, and of all in a
// file. A command counts 1, and 1 more for each lineLength bytes of its arguments.
const (
	largestAttempt = 64
	allAttempts    = 600
	lineLength     = 100
)

// attemptCalls gives an Attempt to each call in a file that may run often and can have one.
func (l *lowerer) attemptCalls(file *File) {
	room := allAttempts
	var visit func(body []Stmt, often bool)
	visit = func(body []Stmt, often bool) {
		for _, stmt := range body {
			inner := often
			switch s := stmt.(type) {
			case *Call:
				if often && room > 0 {
					room -= l.attempt(s, file)
				}
			case *While, *Foreach, *DefineFunction, *DefineMacro:
				inner = true
			}
			for _, nested := range bodies(stmt) {
				visit(*nested, inner)
			}
		}
	}
	visit(file.Code.Body, false)
}

// likelyFunction guesses which function a command in a file calls, or gives nil. A guard checks the guess.
func (l *lowerer) likelyFunction(command *Command, file *File) *DefineFunction {
	if own := l.functions[functionKey{command.Name, file}]; own != nil || command.Binding != Function {
		return own
	}
	return l.functions[functionKey{name: command.Name}]
}

// functionKey is the name of a function in lower case, and the file that defines it or nil for any.
type functionKey struct {
	name string
	file *File
}

// inliner builds one Attempt.
type inliner struct {
	*lowerer
	locals []*Variable
	size   int
	raises bool
	// refused is set by whatever an attempt cannot do. The result is then thrown away.
	refused bool
	// known holds the locals that are sure to have a value at the current place, each
	// with that value if it is constant. It is nil where nothing can run.
	known assigned
}

type assigned map[*Variable]*Literal

// meet returns what holds where two ways join.
func (a assigned) meet(other assigned) assigned {
	if a == nil {
		return other
	}
	for v, literal := range a {
		if theirs, ok := other[v]; !ok && other != nil {
			delete(a, v)
		} else if ok && theirs != literal {
			a[v] = nil
		}
	}
	return a
}

// activation is a call within an attempt, or with no caller the place of the outermost call.
type activation struct {
	*inliner
	caller *activation
	depth  int
	file   *File
	// own maps each variable that the function may have set so far to its local.
	own map[*Variable]*Variable
	// raised holds what the function has already changed among its caller's locals.
	raised map[*Variable]bool
	// returned is what is known at all of its return() commands so far.
	returned assigned
}

// attempt gives a call its Attempt if it can, and returns the size of that.
func (l *lowerer) attempt(call *Call, file *File) int {
	in := &inliner{lowerer: l, known: assigned{}}
	in.fits(call.Syntax)
	inlined := (&activation{inliner: in, file: file}).call(call)
	if in.refused || !in.raises {
		return 0
	}
	call.Attempt = &Attempt{inlined.Function, in.locals, inlined.Body}
	return in.size
}

// fits adds a command to the size of the attempt, and reports whether that can go on.
func (in *inliner) fits(command *frontend.Command) bool {
	if !in.assume(command != nil) {
		return false
	}
	length := 0
	for _, arg := range command.Args {
		length += len(arg.Text) + len(" ")
	}
	in.size += 1 + length/lineLength
	return in.assume(in.size <= largestAttempt)
}

// assume refuses the attempt unless something holds. It reports whether the attempt can go on.
func (in *inliner) assume(holds bool) bool {
	in.refused = in.refused || !holds
	return !in.refused
}

func (a *activation) call(call *Call) *Inlined {
	function := a.likelyFunction(call.Command, a.file)
	if !a.assume(function != nil && a.depth < core.DeepestAttempt && len(function.Args) == len(call.Args)+1) {
		return nil
	}
	callee := &activation{a.inliner, a, a.depth + 1, function.File, map[*Variable]*Variable{}, map[*Variable]bool{}, nil}
	inlined := &Inlined{Header: Header{Syntax: call.Syntax}, Command: call.Command, Function: function}
	for i, arg := range call.Args {
		parameter := a.named(function.Args[i+1])
		if !a.assume(parameter != nil) {
			return nil
		}
		inlined.Body = append(inlined.Body, callee.assign(Header{}, parameter, a.one(arg), a.constant(arg)))
	}
	inlined.Body = append(inlined.Body, callee.body(function.Body)...)
	inlined.Returns, a.known = callee.returned != nil, a.known.meet(callee.returned)
	return inlined
}

func (a *activation) body(body []Stmt) []Stmt {
	var rewritten []Stmt
	for _, stmt := range body {
		if a.known == nil || !a.fits(stmt.Head().Syntax) {
			break
		}
		rewritten = append(rewritten, a.statement(stmt)...)
	}
	return rewritten
}

func (a *activation) statement(stmt Stmt) []Stmt {
	head := Header{Syntax: stmt.Head().Syntax}
	switch s := stmt.(type) {
	case *Call:
		return []Stmt{a.call(s)}
	case *Set:
		return []Stmt{a.set(head, s)}
	case *Math:
		return []Stmt{a.assign(head, a.target(s.Variable, s.Args[1]), a.calculation(s), nil)}
	case *Direct:
		return []Stmt{a.assign(head, s.Result, a.direct(s), nil)}
	case *If:
		return []Stmt{a.branches(head, s)}
	case *Jump:
		return a.leave(head, s)
	}
	a.refused = true
	return nil
}

// target returns the variable that a command sets: v, or else the one that an argument is sure to name.
func (a *activation) target(v *Variable, name Arg) *Variable {
	if literal := a.constant(name); v == nil && literal != nil && literal.Text != "CACHE" {
		return a.named(Arg{Expr: literal})
	}
	return v
}

func (a *activation) assign(head Header, v *Variable, value Expr, constant *Literal) Stmt {
	if !a.assume(v != nil && core.IsOrdinary(v.Name)) {
		return nil
	}
	local := a.own[v]
	if local == nil {
		local = &Variable{Name: v.Name, Local: true}
		a.own[v], a.locals = local, append(a.locals, local)
	}
	a.known[local] = constant
	return &Assign{head, local, value}
}

func (a *activation) set(head Header, s *Set) Stmt {
	v, values := s.Variable, s.Args
	if v == nil {
		v, values = a.target(nil, s.Args[0]), s.Args[1:]
	}
	if !a.assume(len(values) > 0 && len(values) <= fewValues) {
		return nil
	}
	value, constant := tried(TrySetList, a.args(values)...), (*Literal)(nil)
	if len(values) == 1 {
		value.Method, constant = TrySet, a.constant(values[0])
	}
	switch {
	case !s.Parent:
		return a.assign(head, v, value, constant)
	case v == nil:
		head.Args = []Arg{{Expr: a.one(s.Args[0])}}
	}
	return a.raise(head, v, value, constant)
}

func (a *activation) raise(head Header, v *Variable, value Expr, constant *Literal) Stmt {
	if a.depth == 1 {
		a.raises = true
		return &Raise{head, v, value}
	}
	a.raised[v] = true
	return a.caller.assign(head, v, value, constant)
}

func (a *activation) branches(head Header, s *If) Stmt {
	a.assume(s.End == nil)
	rewritten := &If{Header: head}
	before, after := a.known, assigned(nil)
	for _, branch := range s.Branches {
		if branch.Syntax != s.Syntax && !a.fits(branch.Syntax) {
			return nil
		}
		a.known = maps.Clone(before)
		condition := a.condition(branch.Condition)
		rewritten.Branches = append(rewritten.Branches, &Branch{branch.Syntax, condition, a.body(branch.Body)})
		after = after.meet(a.known)
	}
	if a.known = after; s.Branches[len(s.Branches)-1].Condition != nil {
		a.known = after.meet(before)
	}
	return rewritten
}

// leave is return().
func (a *activation) leave(head Header, s *Jump) []Stmt {
	a.assume(s.Syntax.Lower == "return" && (len(s.Args) == 0 || s.Propagated != nil))
	var steps []Stmt
	if len(s.Args) > 0 && a.static[policy.ReturnArguments] != policy.New {
		steps = append(steps, &Require{Policy: int(policy.ReturnArguments)})
	}
	for _, v := range s.Propagated {
		if a.assume(a.own[v] != nil) { // any other could be unset
			steps = append(steps, a.raise(Header{}, v, a.expr(&Load{Variable: v}), nil))
		}
	}
	a.returned, a.known = a.returned.meet(a.known), nil
	return append(steps, &Jump{Header: head})
}

// resolve returns the local that holds a variable here, or else the variable itself.
func (a *activation) resolve(v *Variable) *Variable {
	for at := a; at.caller != nil; at = at.caller {
		if local := at.own[v]; local != nil {
			_, isSure := a.known[local]
			a.assume(isSure)
			return local
		}
		a.assume(!at.raised[v] && core.IsOrdinary(v.Name))
	}
	return v
}

// read is resolve for a variable whose value is needed.
func (a *activation) read(v *Variable) *Variable {
	if v = a.resolve(v); v.Local {
		v.IsRead = true
	}
	return v
}

// held lists the variables that do not have their current values in their slots.
func (a *activation) held() []*Variable {
	var held []*Variable
	for at := a; at.caller != nil; at = at.caller {
		held = slices.AppendSeq(held, maps.Keys(at.own))
	}
	slices.SortFunc(held, func(x, y *Variable) int { return strings.Compare(x.Name, y.Name) })
	return slices.Compact(held)
}
