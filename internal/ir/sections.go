package ir

// The Go compiler's time and memory grow faster than the length of a function,
// so no function gets much more than this weight of statements and arguments.
const heaviestBody = 600

// cutIntoSections moves runs of a long body into sections, and returns the weight
// that stays in the Go function that the body is part of.
func cutIntoSections(body *[]Stmt) int {
	weights, total := make([]int, len(*body)), 0
	for i, stmt := range *body {
		weights[i] = weigh(stmt)
		total += weights[i]
	}
	if total <= heaviestBody {
		return total
	}
	var sections []Stmt
	for start := 0; start < len(weights); {
		end, weight := start+1, weights[start]
		for ; end < len(weights) && weight+weights[end] <= heaviestBody; end++ {
			weight += weights[end]
		}
		sections, start = append(sections, &Section{Body: (*body)[start:end:end]}), end
	}
	*body = sections
	return len(sections)
}

// mostBranches bounds the branches of one If, each of which Go nests in the one before.
const mostBranches = 64

// cutBranches moves the later branches of a long If into an If inside its else.
func cutBranches(s *If) {
	if len(s.Branches) > mostBranches+1 {
		rest := &If{Header: Header{Syntax: s.Branches[mostBranches].Syntax}, Branches: s.Branches[mostBranches:]}
		s.Branches = append(s.Branches[:mostBranches:mostBranches], &Branch{Body: []Stmt{&Section{Body: []Stmt{rest}}}})
	}
}

func weigh(stmt Stmt) int {
	if s, ok := stmt.(*If); ok {
		cutBranches(s)
	}
	weight := 2 + weighArgs(stmt.Head().Args)
	for _, c := range conditions(stmt) {
		weight += 2 * weighArgs(c.Args)
	}
	for _, body := range bodies(stmt) {
		inner := cutIntoSections(body)
		switch stmt.(type) {
		case *If, *While, *Foreach, *Block:
			weight += inner
		}
	}
	return weight
}

func weighArgs(args []Arg) int {
	weight := 0
	for _, arg := range args {
		walkExpr(arg.Expr, func(Expr) { weight++ })
	}
	return weight
}
