package core

// Properties holds those of one scope. Scripts keep their objects and maps in the
// global ones, so it is built as the variables are. The zero value is empty.
type Properties struct {
	names  nameTable
	values []Value
	unset  int // how many of the values are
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
	if !x.IsSet() {
		p.remove(name)
		return
	}
	if len(p.values) == 0 {
		p.names.reserve(4)
	}
	number, isNew := p.names.add(name)
	if isNew {
		p.values = append(doubled(p.values), x)
		return
	}
	if !p.values[number].IsSet() {
		p.unset--
	}
	p.values[number] = x
}

// remove builds the table anew once most of its names are of no use.
func (p *Properties) remove(name string) {
	if !p.Get(name).IsSet() {
		return
	}
	number, _ := p.names.find(name)
	p.values[number] = Value{}
	if p.unset++; p.unset <= 64+len(p.values)/2 {
		return
	}
	names, values := p.names.names, p.values
	*p = Properties{}
	for i, x := range values {
		p.Set(names[i], x)
	}
}
