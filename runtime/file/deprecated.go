package file

import (
	"slices"

	"github.com/cm2go/cm2go/internal/runtime/core"
	"github.com/cm2go/cm2go/internal/runtime/fileops"
	"github.com/cm2go/cm2go/internal/runtime/value"
)

// makeDirectory is make_directory(<directory>), which ignores failure.
func makeDirectory(s *core.State, args []core.Value) error {
	if err := s.CheckWritable(); err != nil {
		return err
	}
	_ = fileops.MakeDirectory(directoryPath(s, args[0].String()))
	return nil
}

// removeItems is remove(<variable> <values>...), the old list(REMOVE_ITEM).
func removeItems(s *core.State, args []core.Value) error {
	if len(args) == 0 {
		return nil
	}
	variable := s.VarOf(args[0])
	list := s.Get(variable)
	if !list.IsSet() {
		return nil
	}
	unwanted := map[string]bool{}
	for _, arg := range args[1:] {
		for _, word := range arg.Words() {
			unwanted[word] = true
		}
	}
	kept := slices.DeleteFunc(list.Words(), func(word string) bool { return unwanted[word] })
	s.Set(variable, value.Strings(kept))
	return nil
}

// writeFile is write_file(<filename> <message>... [APPEND]).
func writeFile(s *core.State, args []core.Value) error {
	store := fileops.WriteFile
	var text []byte
	for _, arg := range args[1:] {
		if arg.Is("APPEND") {
			store = fileops.AppendFile
		} else {
			text = arg.AppendTo(text)
		}
	}
	return writeText(s, args[0].String(), []string{string(text) + "\n"}, store)
}
