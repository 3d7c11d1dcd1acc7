package elf

import (
	"debug/pe"
	"encoding/binary"
	"errors"
	"io"
	"slices"
	"strings"

	"github.com/cm2go/cm2go/internal/runtime/paths"
)

// windowsLinker finds a DLL beside the file that needs it, then in the
// system's directories, then in DIRECTORIES.
type windowsLinker struct{ *search }

func (l windowsLinker) scan(file string, _ bool) error {
	imports, err := load(l.h, file, parsePE)
	if err != nil {
		return err
	}
	directories := []string{l.h.Platform.Dir(file)}
	if l.h.Platform == paths.Windows {
		root := l.h.Env.Get("SystemRoot")
		directories = append(directories, root+`\system32`, root)
	}
	directories = append(directories, l.directories...)
	for _, name := range imports.libraries {
		lower := strings.ToLower(name) // which is what the filters see
		if l.excludesName(lower) {
			continue
		}
		i := slices.IndexFunc(directories, func(dir string) bool { return l.h.Exists(dir + "/" + lower) })
		if i < 0 {
			l.unresolved[name] = true
			continue
		}
		path := l.normalize(directories[i] + "/" + lower)
		if l.excludesPath(path) {
			continue
		}
		if path = strings.TrimSuffix(path, lower) + l.spelling(directories[i], name); l.add(name, path) {
			if err := l.scan(path, false); err != nil {
				return err
			}
		}
	}
	return l.h.Context.Err()
}

// spelling returns the name of a DLL as it is on a disk of Windows.
func (l windowsLinker) spelling(dir, name string) string {
	if l.h.Platform == paths.Windows {
		entries, _ := l.h.ReadDir(dir)
		for _, entry := range entries {
			if strings.EqualFold(entry.Name(), name) {
				return entry.Name()
			}
		}
	}
	return name
}

type peImports struct{ libraries []string }

// parsePE reads the import table itself, because package pe leaves out a DLL
// that is used only by ordinal.
func parsePE(source io.ReaderAt) (*peImports, error) {
	invalid := errors.New("it is not a valid PE file")
	file, err := pe.NewFile(source)
	if err != nil {
		return nil, invalid
	}
	var address uint32
	switch header := file.OptionalHeader.(type) {
	case *pe.OptionalHeader32:
		address = header.DataDirectory[pe.IMAGE_DIRECTORY_ENTRY_IMPORT].VirtualAddress
	case *pe.OptionalHeader64:
		address = header.DataDirectory[pe.IMAGE_DIRECTORY_ENTRY_IMPORT].VirtualAddress
	}
	imports := &peImports{}
	if address == 0 {
		return imports, nil
	}
	const descriptorSize, nameField, maxName, maxImports = 20, 12, 512, 1 << 16
	for ; len(imports.libraries) < maxImports; address += descriptorSize {
		descriptor := readVirtual(file, address, descriptorSize)
		if len(descriptor) < descriptorSize {
			break
		}
		nameAddress := binary.LittleEndian.Uint32(descriptor[nameField:])
		if nameAddress == 0 {
			return imports, nil
		}
		name, ok := cString(readVirtual(file, nameAddress, maxName), 0)
		if !ok {
			break
		}
		imports.libraries = append(imports.libraries, name)
	}
	return nil, invalid
}

// readVirtual returns up to size bytes from an address of the loaded image.
func readVirtual(file *pe.File, address uint32, size int) []byte {
	for _, section := range file.Sections {
		if offset := address - section.VirtualAddress; offset < section.Size {
			data := make([]byte, size)
			n, _ := section.ReadAt(data, int64(offset))
			return data[:n]
		}
	}
	return nil
}
