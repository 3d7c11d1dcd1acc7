package codegen

import (
	"slices"

	"github.com/dave/jennifer/jen"

	"github.com/cm2go/cm2go/internal/ir"
	"github.com/cm2go/cm2go/internal/runtime/launch"
)

// lines is a composite literal with an element on each line.
func lines(elements ...jen.Code) jen.Code {
	return jen.Custom(jen.Options{Open: "{", Close: "}", Separator: ",", Multi: len(elements) > 0}, elements...)
}

// rows is a composite literal with several elements on each line.
func rows(elements []jen.Code) jen.Code {
	const perRow = 6
	if len(elements) <= perRow {
		return jen.Values(elements...)
	}
	var all []jen.Code
	for row := range slices.Chunk(elements, perRow) {
		all = append(all, jen.List(row...))
	}
	return lines(all...)
}

func stringList(texts []string) jen.Code {
	var elements []jen.Code
	for _, text := range texts {
		elements = append(elements, jen.Lit(text))
	}
	return jen.Index().String().Add(rows(elements))
}

// fields collects the fields of a struct literal that do not have their zero value.
type fields []jen.Code

func (f *fields) add(present bool, name string, value jen.Code) {
	if present {
		*f = append(*f, jen.Id(name).Op(":").Add(value))
	}
}

func (g *generator) programTable(name string) jen.Code {
	p := g.program
	var families, files, macros []jen.Code
	var variables, commands []string
	for _, family := range p.Families {
		families = append(families, jen.Qual(g.familyPath(family), "Family"))
	}
	for _, file := range p.Files {
		files = append(files, g.fileEntry(file))
	}
	for _, macro := range p.Macros {
		macros = append(macros, g.macroEntry(macro))
	}
	for _, v := range p.Variables {
		variables = append(variables, v.Name)
	}
	for _, c := range p.Commands {
		commands = append(commands, c.Name)
	}
	var f fields
	f.add(true, "CMake", jen.Lit(p.Version.String()))
	f.add(len(families) > 0, "Families", jen.Index().Add(g.cm("Family"), rows(families)))
	f.add(p.Open, "Open", jen.True())
	f.add(len(variables) > 0, "Variables", stringList(variables))
	f.add(len(commands) > 0, "Commands", stringList(commands))
	f.add(len(macros) > 0, "Macros", jen.Index().Add(g.cm("Macro"), lines(macros...)))
	f.add(true, "Files", jen.Index().Add(g.cm("File"), lines(files...)))
	return jen.Var().Id(name).Op("=").Add(g.cm("Program"), lines(f...))
}

func (g *generator) fileEntry(file *ir.File) jen.Code {
	var f fields
	f.add(true, "Path", jen.Lit(file.Path))
	f.add(file.Module, "Module", jen.True())
	f.add(file.Entry, "Entry", jen.True())
	f.add(file.Hidden, "Hidden", jen.True())
	f.add(file.Executable && !file.Hidden, "Executable", jen.True())
	if file.Code != nil {
		f.add(true, "Code", g.code(g.names.declare("file", launch.Stem(file.Path)), file, file.Code))
	}
	f.add(!file.Hidden, "Content", jen.Lit(file.Content))
	return lines(f...)
}

func (g *generator) code(name string, file *ir.File, code *ir.Code) jen.Code {
	var commands, unseparated []jen.Code
	for line, command := range code.Syntax.CommandsByLine() {
		if command != "" {
			commands = append(commands, jen.Lit(line).Op(":").Lit(command))
		}
	}
	for _, pos := range code.Syntax.Unseparated {
		unseparated = append(unseparated, jen.Values(jen.Lit(pos.Line), jen.Lit(pos.Column)))
	}
	var f fields
	f.add(true, "Body", g.function(name, file, code.Body))
	f.add(len(commands) > 0, "Commands", jen.Index().String().Add(rows(commands)))
	f.add(len(unseparated) > 0, "Unseparated", jen.Index().Index(jen.Lit(2)).Int().Add(rows(unseparated)))
	f.add(g.program.Traceable, "Source", jen.Lit(code.Syntax.Source))
	return g.cm("Code").Add(lines(f...))
}

func (g *generator) macroEntry(macro *ir.Macro) jen.Code {
	var f fields
	if macro.Compiled {
		f.add(true, "Body", g.function(g.names.declare("macro", macro.Name), macro.File, macro.Body))
	}
	f.add(len(macro.Parameters) > 0, "Parameters", stringList(macro.Parameters))
	f.add(macro.InNames != 0, "InNames", jen.Lit(macro.InNames))
	f.add(macro.Source != "", "Source", jen.Lit(macro.Source))
	return lines(f...)
}

// constants numbers the variables, commands and macros as the program's tables do.
func (g *generator) constants() jen.Code {
	return jen.Add(
		enumeration(g.cm("Var"), g.program.Variables, g.names.variables),
		enumeration(g.cm("Command"), g.program.Commands, g.names.commands),
		enumeration(g.cm("MacroID"), g.program.Macros, g.names.macros),
	)
}

func enumeration[T comparable](kind jen.Code, members []T, names map[T]string) jen.Code {
	if len(members) == 0 {
		return jen.Null()
	}
	constants := []jen.Code{jen.Id(names[members[0]]).Add(kind).Op("=").Iota()}
	for _, member := range members[1:] {
		constants = append(constants, jen.Id(names[member]))
	}
	return jen.Const().Defs(constants...).Line().Line()
}
