package ir

import "github.com/cm2go/cm2go/internal/frontend"

// Stmt is a command, or a block of them.
type Stmt interface {
	Head() *Header
}

// Header is what all statements have.
type Header struct {
	// Syntax is the command as written, or as a macro's expansion pasted it. It
	// is nil for a Section.
	Syntax *frontend.Command
	Args   []Arg
	// After is the check that follows a statement out of which a jump may come.
	After Check
}

// Head implements Stmt.
func (h *Header) Head() *Header { return h }

// Check is how generated code reacts to a jump that a statement has started. None
// is needed for correctness: the runtime skips whatever a jump passes over.
type Check uint8

// The checks.
const (
	NoCheck Check = iota
	// NextRound goes to the head of the loop, which deals with the jump.
	NextRound
	// Leave returns from the Go function, whose caller deals with the jump.
	Leave
	// Settle is for the top level of a body, where a stray jump ends.
	Settle
)

// BlockEnd is the command that closes a block, if it has to be checked.
type BlockEnd struct {
	Line int
	// Args are compared at run time. Without any, the end is known not to match.
	Args []Arg
}

// Operation is a subcommand that compiled code calls directly.
type Operation uint8

// The operations.
const (
	ListAppend Operation = iota
	ListGet
	ListLength
	StringAppend
	StringLength
	Substring
)

func (op Operation) String() string {
	return [...]string{"ListAppend", "ListGet", "ListLength", "StringAppend", "StringLength", "Substring"}[op]
}

type (
	// Call runs a command through its slot.
	Call struct {
		Header
		Command *Command
		Attempt *Attempt // is nil unless the function is inlined
		mayJump bool
	}
	// Expansion is a Call of a macro whose body has been pasted at build time.
	Expansion struct {
		Call
		Macro *Macro
		Body  []Stmt
	}
	// Set is set() of a normal variable. Args holds the values, and before them
	// the name if Variable is nil.
	Set struct {
		Header
		Variable *Variable
		Parent   bool
	}
	// Math is math(EXPR) as a tree. Args holds the whole command, for the general path.
	Math struct {
		Header
		Command *Command
		// Variable is nil if Args[1] computes the name of the result.
		Variable *Variable
		Tree     *Arithmetic
		// Operands holds the parts of each Hole, and Between the text around them.
		Operands    [][]Expr
		Between     []string
		Hexadecimal bool
	}
	// Direct is an Operation on Args, with its result, if it has one, in Result.
	Direct struct {
		Header
		Operation Operation
		Result    *Variable
	}
	// If is if() with its elseif() and else() branches.
	If struct {
		Header
		Branches []*Branch
		End      *BlockEnd
	}
	// While is while().
	While struct {
		Header
		Condition *Condition
		Body      []Stmt
		End       *BlockEnd
	}
	// Foreach is foreach().
	Foreach struct {
		Header
		Body []Stmt
		End  *BlockEnd
	}
	// Block is block().
	Block struct {
		Header
		Body []Stmt
		End  *BlockEnd
	}
	// Section is a run of statements that gets a Go function of its own, because
	// Go compiles long functions slowly.
	Section struct {
		Header
		Body []Stmt
		// Encloses is the line of the one block in Body, if the section is there
		// to trace the end of that block however it is left.
		Encloses int
	}
	// DefineFunction is function().
	DefineFunction struct {
		Header
		File *File
		Body []Stmt
		End  *BlockEnd
	}
	// DefineMacro is macro().
	DefineMacro struct {
		Header
		Macro *Macro
		End   *BlockEnd
	}
	// Eval is cmake_language(EVAL) of constant text.
	Eval struct {
		Header
		Code *Code
	}
	// Jump is a break(), continue() or return() that becomes Go's own.
	Jump struct {
		Header
		// Guarded is true if the jump may not happen: an earlier one may be skipping it.
		Guarded bool
		// Recorded is true if the runtime must know of a return(), because the Go
		// function that it leaves is not the whole of what returns.
		Recorded bool
		// Propagated holds the variables of a return(PROPAGATE) that need not be.
		Propagated []*Variable
	}
)

// Branch is one arm of an If. That of else() has no Condition, and the
// one that holds the rest of a long If has no Syntax either.
type Branch struct {
	Syntax    *frontend.Command
	Condition *Condition
	Body      []Stmt
}

// bodies returns the runs of statements that lie directly in a statement.
func bodies(stmt Stmt) []*[]Stmt {
	switch s := stmt.(type) {
	case *If:
		var all []*[]Stmt
		for _, branch := range s.Branches {
			all = append(all, &branch.Body)
		}
		return all
	case *While:
		return []*[]Stmt{&s.Body}
	case *Foreach:
		return []*[]Stmt{&s.Body}
	case *Block:
		return []*[]Stmt{&s.Body}
	case *Section:
		return []*[]Stmt{&s.Body}
	case *Expansion:
		return []*[]Stmt{&s.Body}
	case *Inlined:
		return []*[]Stmt{&s.Body}
	case *DefineFunction:
		return []*[]Stmt{&s.Body}
	case *DefineMacro:
		return []*[]Stmt{&s.Macro.Body}
	case *Eval:
		return []*[]Stmt{&s.Code.Body}
	}
	return nil
}

// conditions returns those of an If or a While.
func conditions(stmt Stmt) []*Condition {
	var all []*Condition
	switch s := stmt.(type) {
	case *While:
		all = append(all, s.Condition)
	case *If:
		for _, branch := range s.Branches {
			if branch.Condition != nil {
				all = append(all, branch.Condition)
			}
		}
	}
	return all
}

// walk calls visit for each statement of a body and all that are in it.
func walk(body []Stmt, visit func(Stmt)) {
	for _, stmt := range body {
		visit(stmt)
		for _, inner := range bodies(stmt) {
			walk(*inner, visit)
		}
	}
}
