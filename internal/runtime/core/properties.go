package core

// Properties holds those of one scope. Scripts keep their objects and maps in the
// global ones, so it is built as the variables are. The zero value is empty.
type Properties struct {
	names  nameTable
	values []Value
}

// Get returns a property, which may be unset. A nil Properties has none.
func (p *Properties) Get(name string) Value {
	if p == nil || len(p.values) == 0 {
		return Value{}
	}
	if number, ok := p.names.find(name); ok {
		return p.values[number]
	}
	return Value{}
}

// Set sets a property, or unsets it if x is unset.
func (p *Properties) Set(name string, x Value) {
	if len(p.values) == 0 {
		p.names.reserve(4)
	}
	number, isNew := p.names.add(name)
	if isNew {
		p.values = append(doubled(p.values), Value{})
	}
	p.values[number] = x
}
