package ir

import (
	"maps"
	"strings"
)

// facts holds the variables whose type is known at a point of a body.
type facts map[*Variable]Type

// mostFacts bounds the facts that are carried, and so the cost of a branch.
const mostFacts = 64

func (f facts) learn(v *Variable, t Type) {
	// CMake's own variables change behind the script's back.
	if t == Any || len(f) >= mostFacts || strings.HasPrefix(v.Name, "CMAKE_") {
		delete(f, v)
	} else {
		f[v] = t
	}
}

// meet keeps what other knows too.
func (f facts) meet(other facts) {
	maps.DeleteFunc(f, func(v *Variable, t Type) bool { return other[v] != t })
}

func (f facts) annotate(args []Arg) {
	for _, arg := range args {
		walkExpr(arg.Expr, func(e Expr) {
			if load, ok := e.(*Load); ok {
				load.Known = f[load.Variable]
			}
		})
	}
}

// inferTypes follows assignments forward through a body, and leaves in known what
// holds after it. Any call may change any variable, and so may any read in a
// program that could watch them.
func (l *lowerer) inferTypes(body []Stmt, known facts) {
	if l.program.Mutable {
		return
	}
	for _, stmt := range body {
		known.annotate(stmt.Head().Args)
		switch s := stmt.(type) {
		case *If:
			l.inferBranches(s, known)
		case *While:
			l.inferLoop(s.Body, known, func(inside facts) { inside.annotate(s.Condition.Args) })
		case *Foreach:
			l.inferForeach(s, known)
		default:
			for _, inner := range bodies(stmt) {
				l.inferTypes(*inner, facts{})
			}
			assign(stmt, known)
		}
		if stmt.Head().After != NoCheck {
			clear(known) // statements may have been skipped
		}
	}
}

func (l *lowerer) inferBranches(s *If, known facts) {
	before := maps.Clone(known)
	for i, branch := range s.Branches {
		inside := maps.Clone(before)
		if branch.Condition != nil {
			inside.annotate(branch.Condition.Args)
		}
		if l.inferTypes(branch.Body, inside); i == 0 {
			clear(known)
			maps.Copy(known, inside)
		}
		known.meet(inside)
	}
	if s.Branches[len(s.Branches)-1].Condition != nil {
		known.meet(before)
	}
}

// inferLoop keeps only the facts that no statement of the body can upset, since
// a round may end anywhere.
func (l *lowerer) inferLoop(body []Stmt, known facts, enter func(inside facts)) {
	keepStable(body, known)
	inside := maps.Clone(known)
	enter(inside)
	l.inferTypes(body, inside)
}

func keepStable(body []Stmt, known facts) {
	for _, stmt := range body {
		if len(known) == 0 {
			return
		}
		switch s := stmt.(type) {
		case *Foreach:
			forgetLoopVariable(s, known)
			keepStable(s.Body, known)
		case *If, *While:
			for _, inner := range bodies(s) {
				keepStable(*inner, known)
			}
		default:
			after := maps.Clone(known)
			assign(stmt, after) // its loads have no types yet, so this assumes nothing
			known.meet(after)
		}
	}
}

// loopVariable names the only variable of a foreach(), or gives "" if that is not sure.
func loopVariable(s *Foreach) string {
	if len(s.Args) < 2 {
		return ""
	}
	name, _ := s.Args[0].Literal()
	for i, arg := range s.Args[1:] {
		if _, isLiteral := arg.Literal(); arg.Is("IN") || !isLiteral && arg.Type() != Integer {
			if i == 0 && arg.Is("IN") && len(s.Args) > 2 && (s.Args[2].Is("LISTS") || s.Args[2].Is("ITEMS")) {
				return name
			}
			return "" // an IN here would make several variables of the words before it
		}
	}
	return name
}

func forgetLoopVariable(s *Foreach, known facts) {
	name := loopVariable(s)
	maps.DeleteFunc(known, func(v *Variable, _ Type) bool { return name == "" || v.Name == name })
}

func (l *lowerer) inferForeach(s *Foreach, known facts) {
	forgetLoopVariable(s, known)
	l.inferLoop(s.Body, known, func(inside facts) {
		if v := l.variables[loopVariable(s)]; v != nil && v.Name != "" && s.Args[1].Is("RANGE") {
			inside.learn(v, Integer)
		}
	})
}

// assign applies the effect of a statement that is no branch and no loop.
func assign(stmt Stmt, known facts) {
	switch s := stmt.(type) {
	case *Set:
		switch {
		case s.Variable == nil:
			clear(known)
		case s.Parent:
		case len(s.Args) == 1 && !s.Args[0].Splits() && (s.Args[0].Type() == Integer || isLiteral(s.Args[0])):
			known.learn(s.Variable, s.Args[0].Type())
		default:
			known.learn(s.Variable, Any)
		}
	case *Math:
		switch {
		case s.Variable == nil:
			clear(known)
		case s.Hexadecimal || s.Args[2].Unquoted && !s.IsProved():
			known.learn(s.Variable, Any)
		default:
			known.learn(s.Variable, Integer)
		}
	case *Direct:
		assignDirect(s, known)
	case *Call:
		if s.Command.Name != "message" {
			clear(known)
		}
	case *Jump, *DefineFunction, *DefineMacro:
	default:
		clear(known)
	}
}

func isLiteral(arg Arg) bool {
	_, ok := arg.Literal()
	return ok
}

func assignDirect(s *Direct, known facts) {
	result := [...]Type{ListAppend: List, ListGet: Any, ListLength: Integer, StringAppend: String, StringLength: Integer, Substring: String}[s.Operation]
	if s.Result != nil {
		known.learn(s.Result, result)
		return
	}
	name, ok := s.Args[0].Literal()
	for v := range known {
		if !ok {
			delete(known, v)
		} else if v.Name == name {
			known.learn(v, result)
		}
	}
}

// ProvedOperand returns the variable that an operand loads, if it is known to hold an integer.
func ProvedOperand(operand []Expr) *Variable {
	if load, ok := operand[0].(*Load); ok && len(operand) == 1 && load.Known == Integer {
		return load.Variable
	}
	return nil
}

// IsProved reports whether every operand is known to be an integer.
func (m *Math) IsProved() bool {
	for _, operand := range m.Operands {
		if ProvedOperand(operand) == nil {
			return false
		}
	}
	return true
}
