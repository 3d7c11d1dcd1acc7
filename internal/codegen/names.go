package codegen

import (
	"strconv"
	"strings"

	"github.com/cm2go/cm2go/internal/ir"
)

// names gives each thing of a program a Go identifier that keeps its own name in sight.
type names struct {
	prefix    string
	taken     map[string]int
	variables map[*ir.Variable]string
	commands  map[*ir.Command]string
	macros    map[*ir.Macro]string
}

func newNames(prefix string, program *ir.Program) *names {
	n := &names{prefix, map[string]int{}, map[*ir.Variable]string{}, map[*ir.Command]string{}, map[*ir.Macro]string{}}
	for _, v := range program.Variables {
		n.variables[v] = n.declare("v", v.Name)
	}
	for _, c := range program.Commands {
		n.commands[c] = n.declare("c", c.Name)
	}
	for _, m := range program.Macros {
		n.macros[m] = n.declare("m", m.Name)
	}
	return n
}

// longestName bounds how much of a script's name an identifier keeps.
const longestName = 60

// declare returns an unused identifier for a name of some kind.
func (n *names) declare(kind, name string) string {
	words := strings.FieldsFunc(name[:min(len(name), longestName)], func(r rune) bool {
		return (r < 'a' || r > 'z') && (r < 'A' || r > 'Z') && (r < '0' || r > '9') && r != '_'
	})
	if name != "" && len(words) == 0 {
		words = []string{""}
	}
	return n.unique(strings.Join(append([]string{n.prefix + kind}, words...), "_"))
}

func (n *names) unique(base string) string {
	identifier := base
	for n.taken[identifier] > 0 {
		n.taken[base]++
		identifier = base + "_" + strconv.Itoa(n.taken[base])
	}
	n.taken[identifier]++
	return identifier
}

// temporary names the i-th short-lived value of a statement: a to r, then t18 and so on.
func temporary(i int) string {
	if i < 's'-'a' {
		return string(rune('a' + i))
	}
	return "t" + strconv.Itoa(i)
}
