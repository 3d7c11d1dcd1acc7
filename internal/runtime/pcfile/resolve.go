package pcfile

import (
	"fmt"
	"maps"
	"strings"

	"github.com/cm2go/cm2go/internal/limits"
)

// Strictness says which faults of a package file Resolve overlooks.
type Strictness uint8

const (
	// Permissive requires Name, Description and Version.
	Permissive Strictness = iota
	// Strict also refuses a repeated key, and a variable made from an undefined one.
	Strict
	// BestEffort requires nothing.
	BestEffort
)

// A Package maps the keywords of a package file to their expanded values.
type Package map[string]string

// Resolve expands the entries in order, starting from the predefined variables.
func Resolve(entries []Entry, predefined map[string]string, strictness Strictness) (Package, error) {
	r := resolver{variables: map[string]string{}, strict: strictness == Strict}
	maps.Copy(r.variables, predefined)
	values := map[string][]string{}
	for _, entry := range entries {
		text, err := r.expand(entry)
		if err != nil {
			return nil, err
		}
		var repeated bool
		if entry.isVariable {
			_, repeated = r.variables[entry.key]
			r.variables[entry.key] = text
		} else {
			repeated = values[entry.key] != nil
			values[entry.key] = append(values[entry.key], text)
		}
		if repeated && r.strict {
			return nil, fmt.Errorf("%s is defined twice", entry.key)
		}
	}

	pkg := make(Package, len(values))
	for keyword, texts := range values {
		pkg[keyword] = strings.Join(texts, "") // CMake puts nothing between them
	}
	if err := pkg.mergeCflags(r.strict); err != nil {
		return nil, err
	}
	for _, keyword := range [...]string{"Name", "Description", "Version"} {
		if _, ok := pkg[keyword]; !ok && strictness != BestEffort {
			return nil, fmt.Errorf("the keyword %s is missing", keyword)
		}
	}
	return pkg, nil
}

type resolver struct {
	variables map[string]string
	strict    bool
	size      int // of all values so far, since a few lines can double each other without end
}

func (r *resolver) expand(entry Entry) (string, error) {
	var out strings.Builder
	for _, part := range entry.parts {
		text := part.text
		if part.isReference {
			var defined bool
			text, defined = r.variables[part.text]
			if entry.isVariable && part.text == entry.key {
				text, defined = "", false // not even the earlier value
			}
			if !defined && r.strict && entry.isVariable {
				return "", fmt.Errorf("%s uses the undefined variable %s", entry.key, part.text)
			}
		}
		if r.size += len(text); r.size > limits.FileSize {
			return "", fmt.Errorf("its values exceed the limit of %d bytes", limits.FileSize)
		}
		out.WriteString(text)
	}
	return strings.TrimRight(out.String(), spaces), nil
}

// mergeCflags files the spelling CFlags under Cflags.
func (pkg Package) mergeCflags(strict bool) error {
	for _, suffix := range [...]string{"", ".private"} {
		keyword, variant := "Cflags"+suffix, "CFlags"+suffix
		more, hasVariant := pkg[variant]
		if !hasVariant {
			continue
		}
		if _, both := pkg[keyword]; both && strict {
			return fmt.Errorf("both %s and %s are defined", keyword, variant)
		}
		pkg[keyword] = strings.TrimLeft(pkg[keyword]+" "+more, spaces)
		delete(pkg, variant)
	}
	return nil
}
