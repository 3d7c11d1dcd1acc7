package cm2go

import (
	"flag"
	"go/types"
	"os"
	"slices"
	"strings"
	"testing"

	"golang.org/x/tools/go/packages"
)

var update = flag.Bool("update", false, "add new exported names to "+promisesFile)

// promisesFile has a line for each name that a public package has ever exported.
const promisesFile = "testdata/api.txt"

// Users check generated code in, so an exported name may never go or change.
func TestExportedNamesOnlyGrow(t *testing.T) {
	content, err := os.ReadFile(promisesFile)
	if err != nil {
		t.Fatal(err)
	}
	promised := strings.FieldsFunc(string(content), func(r rune) bool { return r == '\n' || r == '\r' })
	var exported []string
	for _, pkg := range publicPackages(t) {
		exported = append(exported, describe(pkg)...)
	}
	for _, line := range promised {
		if !slices.Contains(exported, line) {
			t.Errorf("gone or changed, though code that users have generated may need it:\n\t%s", line)
		}
	}
	if *update {
		all := slices.Concat(promised, exported)
		slices.Sort(all)
		if err := os.WriteFile(promisesFile, []byte(strings.Join(slices.Compact(all), "\n")+"\n"), 0o644); err != nil {
			t.Fatal(err)
		}
		return
	}
	for _, line := range exported {
		if !slices.Contains(promised, line) {
			t.Errorf("new; if it is to be kept for good, run \"go test . -update\":\n\t%s", line)
		}
	}
}

func TestFamiliesExportOnlyFamily(t *testing.T) {
	for _, pkg := range publicPackages(t) {
		if familyOf(folderOf(pkg.Path())) == "" {
			continue
		}
		if lines := describe(pkg); len(lines) != 1 || pkg.Scope().Lookup("Family") == nil {
			t.Errorf("%s exports %q", pkg.Path(), lines)
		}
	}
}

func publicPackages(t *testing.T) []*types.Package {
	t.Helper()
	var public []*types.Package
	for _, pkg := range load(t, packages.NeedTypes, ".", "./runtime/...") {
		if !strings.Contains(pkg.PkgPath, "/internal/") {
			public = append(public, pkg.Types)
		}
	}
	return public
}

// describe returns a line for each exported name, field and method of a package.
func describe(pkg *types.Package) []string {
	var lines []string
	add := func(kind, name string, typ types.Type) {
		lines = append(lines, strings.TrimSpace(pkg.Name()+": "+kind+" "+name+" "+spell(pkg, typ)))
	}
	for _, name := range pkg.Scope().Names() {
		object := pkg.Scope().Lookup(name)
		if !object.Exported() {
			continue
		}
		switch object := object.(type) {
		case *types.Const:
			add("const", name+" = "+object.Val().ExactString(), object.Type())
		case *types.Var:
			add("var", name, object.Type())
		case *types.Func:
			add("func", name, object.Type())
		case *types.TypeName:
			describeType(object, add)
		}
	}
	return lines
}

func describeType(object *types.TypeName, add func(kind, name string, typ types.Type)) {
	named, ok := object.Type().(*types.Named)
	if !ok {
		add("type", object.Name()+" =", types.Unalias(object.Type()))
		return
	}
	add("type", object.Name(), named.Underlying())
	if structure, ok := named.Underlying().(*types.Struct); ok {
		for field := range structure.Fields() {
			if field.Exported() {
				add("field", object.Name()+"."+field.Name(), field.Type())
			}
		}
	}
	for method := range named.Methods() {
		if method.Exported() {
			add("method", "("+spell(object.Pkg(), method.Signature().Recv().Type())+")."+method.Name(), method.Type())
		}
	}
}

// spell leaves out of a type what may change: the names of parameters, and a struct's fields.
func spell(pkg *types.Package, typ types.Type) string {
	switch t := typ.(type) {
	case *types.Struct:
		return "struct"
	case *types.Signature:
		typ = types.NewSignatureType(nil, nil, nil, unnamed(t.Params()), unnamed(t.Results()), t.Variadic())
	}
	return types.TypeString(typ, func(other *types.Package) string {
		if other == pkg {
			return ""
		}
		return other.Name()
	})
}

func unnamed(tuple *types.Tuple) *types.Tuple {
	var variables []*types.Var
	for v := range tuple.Variables() {
		variables = append(variables, types.NewParam(v.Pos(), v.Pkg(), "", v.Type()))
	}
	return types.NewTuple(variables...)
}
