package gen

import (
	"path"

	"github.com/dave/jennifer/jen"
)

// Names that are the same in every script's API.
const (
	receiver      = "r"
	runField      = "run"
	unparsedField = "UnparsedArguments"
)

func (s *script) runName() string     { return "Run" + s.typeName }
func (s *script) optionsName() string { return s.typeName + "Options" }
func (s *script) errorName() string   { return s.typeName + "Error" }
func (f *function) argsName() string  { return exported(f.name) + "Args" }

// api writes the exported declarations for a script.
type api struct {
	*script
	file    *jen.File
	runtime string // the import path
}

func (a api) cm(name string) *jen.Statement { return jen.Qual(a.runtime, name) }

// declare starts a declaration under a comment.
func (a api) declare(comment ...string) *jen.Statement { return a.file.Line().Add(doc(comment...)) }

func (a api) declareMethod(name string, comment ...string) *jen.Statement {
	return a.declare(comment...).Func().Params(jen.Id(receiver).Op("*").Id(a.typeName)).Id(name)
}

func contextParameter() jen.Code { return jen.Id("ctx").Qual("context", "Context") }

func onRun(method string, args ...jen.Code) jen.Code {
	return jen.Return(jen.Id(receiver).Dot(runField).Dot(method).Call(args...))
}

// lines is a composite literal with an element on each line.
func lines(elements ...jen.Code) jen.Code {
	return jen.Custom(jen.Options{Open: "{", Close: "}", Separator: ",", Multi: true}, elements...)
}

func keyed(name string, value jen.Code) jen.Code { return jen.Id(name).Op(":").Add(value) }

// write takes the name of the script's runtime.Program.
func (a api) write(program string) {
	file := path.Base(a.source)
	a.declare(
		a.typeName+" is a finished run of "+file+", with the variables and functions that it has left.",
		"Its methods may be called from several goroutines, and take turns.",
	).Type().Id(a.typeName).Struct(jen.Id(runField).Op("*").Add(a.cm("Run")))

	options := a.writeOptions()

	a.declare(
		a.errorName()+" is a failure of the script, with its place, call stack and exit code.",
		"It is the same type for every script of the module.",
	).Type().Id(a.errorName()).Op("=").Add(a.cm("Error"))

	a.declare(
		a.runName()+" runs "+file+" inside this process, until it ends or ctx is done.",
		"A failure of the script is a [*"+a.errorName()+"].",
	).Func().Id(a.runName()).Params(contextParameter(), jen.Id("options").Id(a.optionsName())).Params(jen.Op("*").Id(a.typeName), jen.Error()).Block(
		jen.List(jen.Id("run"), jen.Err()).Op(":=").Add(a.cm("Start")).Call(jen.Id("ctx"), jen.Op("&").Id(program), options),
		jen.If(jen.Err().Op("!=").Nil()).Block(jen.Return(jen.Nil(), jen.Err())),
		jen.Return(jen.Op("&").Id(a.typeName).Values(jen.Id("run")), jen.Nil()),
	)

	name := jen.Id("name")
	a.declareMethod("Get", "Get returns the value of a variable, and whether it is set.").
		Params(jen.Add(name).String()).Params(jen.String(), jen.Bool()).Block(onRun("Get", name))
	a.declareMethod("List", "List returns the elements of a variable, empty ones included.").
		Params(jen.Add(name).String()).Index().String().Block(onRun("List", name))

	for _, f := range a.functions {
		a.writeMethod(f)
	}
}

// writeOptions declares the struct of options, and returns its translation for
// the runtime. That goes by name, so that the runtime's may grow.
func (a api) writeOptions() jen.Code {
	var fields, copies []jen.Code
	for _, field := range []struct {
		name    string
		kind    jen.Code
		comment string
	}{
		{"Defines", jen.Map(jen.String()).String(), "become cache entries, as with -D but byte for byte."},
		{"Args", jen.Index().String(), "are CMAKE_ARGV3 and so on. None is taken for an option."},
		{"Dir", jen.String(), "is the working directory. The default is the process's."},
		{"SourceDir", jen.String(), "is the script's CMAKE_CURRENT_LIST_DIR. The default is Dir."},
		{"Env", jen.Index().String(), "holds NAME=value entries. If it is nil, the process's are copied."},
		{"Stdin", jen.Qual("io", "Reader"), "is the input of child processes. If it is nil they have none."},
		{"Stdout", jen.Qual("io", "Writer"), "gets status messages and the output of children. If it is nil they are discarded."},
		{"Stderr", jen.Qual("io", "Writer"), "gets other messages and the errors of children. If it is nil they are discarded."},
	} {
		fields = append(fields, doc(field.name+" "+field.comment).Id(field.name).Add(field.kind))
		copies = append(copies, keyed(field.name, jen.Id("options").Dot(field.name)))
	}
	a.declare(a.optionsName() + " are the surroundings of a run. The zero value is ready to use.").Type().Id(a.optionsName()).Struct(fields...)
	return a.cm("Options").Add(lines(copies...))
}

func (a api) writeMethod(f *function) {
	parameters, call := []jen.Code{contextParameter()}, []jen.Code{keyed("Function", jen.Lit(f.name))}
	var named []jen.Code
	for _, name := range parameterNames(f.parameters, receiver, "ctx", "args", "context") {
		named = append(named, jen.Id(name))
	}
	if len(named) > 0 {
		parameters = append(parameters, jen.List(named...).String())
		call = append(call, keyed("Named", jen.Index().String().Values(named...)))
	}
	if f.reparsed > 0 {
		call = append(call, keyed("Reparsed", jen.Lit(f.reparsed)))
	}
	switch {
	case len(f.keywords) > 0:
		parameters, call = append(parameters, jen.Id("args").Id(f.argsName())), append(call, a.writeKeywords(f)...)
	case f.rest:
		parameters, call = append(parameters, jen.Id("args").Op("...").String()), append(call, keyed("Rest", jen.Id("args")))
	}
	if f.split {
		call = append(call, keyed("Split", jen.True()))
	}
	comment := []string{exported(f.name) + " calls the function " + f.name + "."}
	if len(f.comment) > 0 {
		comment = append(append(comment, ""), f.comment...)
	}
	a.declareMethod(exported(f.name), comment...).Params(parameters...).Error().
		Block(onRun("Call", jen.Id("ctx"), a.cm("Invocation").Add(lines(call...))))
}

// writeKeywords declares the struct of a function's keywords, and returns the
// fields of a runtime.Invocation that pass it on.
func (a api) writeKeywords(f *function) (call []jen.Code) {
	kinds := [...]struct {
		constructor string
		field       jen.Code
	}{
		option:     {"Option", jen.Bool()},
		oneValue:   {"OneValue", jen.String()},
		multiValue: {"MultiValue", jen.Index().String()},
	}
	var fields, keywords []jen.Code
	for _, k := range f.keywords {
		fields = append(fields, jen.Id(exported(k.name)).Add(kinds[k.kind].field))
		keywords = append(keywords, a.cm(kinds[k.kind].constructor).Call(jen.Lit(k.name), jen.Id("args").Dot(exported(k.name))))
	}
	if f.rest {
		fields = append(fields, doc(unparsedField+" are passed before the first keyword.").Id(unparsedField).Index().String())
		call = append(call, keyed("Rest", jen.Id("args").Dot(unparsedField)))
	}
	a.declare(
		f.argsName()+" holds the keywords of ["+a.typeName+"."+exported(f.name)+"].",
		"One that is false or empty is not passed.",
	).Type().Id(f.argsName()).Struct(fields...)
	return append(call, keyed("Keywords", jen.Index().Add(a.cm("Keyword"), lines(keywords...))))
}
