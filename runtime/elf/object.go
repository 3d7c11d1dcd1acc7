package elf

import (
	"bytes"
	"debug/elf"
	"encoding/binary"
	"errors"
	"io"
	"iter"
	"slices"
)

// object is what the dynamic section of an ELF file says, and where.
type object struct {
	machine        elf.Machine
	needed         []string
	rpath, runpath *searchPath // nil if absent

	order    binary.ByteOrder
	wordSize int
	offset   int64  // of the dynamic section
	dynamic  []byte // its entries, each a tag and a value; nil in a static file
}

// searchPath is the string of a DT_RPATH or DT_RUNPATH entry.
type searchPath struct {
	text   string
	offset int64 // in the file
	room   int   // up to the next string
}

// patch is a change to a file.
type patch struct {
	offset int64
	data   []byte
}

// maxNeeded bounds the bytes in the names of a file's libraries, which could
// otherwise all be one huge string.
const maxNeeded = 16 << 20

func parseELF(source io.ReaderAt) (*object, error) {
	invalid := errors.New("it is not a valid ELF file")
	file, err := elf.NewFile(source)
	if err != nil {
		return nil, invalid
	}
	o := &object{machine: file.Machine, order: file.ByteOrder, wordSize: 4}
	if file.Class == elf.ELFCLASS64 {
		o.wordSize = 8
	}
	section := file.SectionByType(elf.SHT_DYNAMIC)
	if section == nil {
		return o, nil
	}
	if int(section.Link) >= len(file.Sections) {
		return nil, invalid
	}
	table := file.Sections[section.Link]
	strings, err := sectionData(table)
	if err != nil {
		return nil, invalid
	}
	if o.dynamic, err = sectionData(section); err != nil {
		return nil, invalid
	}
	o.offset = int64(section.Offset)
	if !o.readStrings(strings, int64(table.Offset)) {
		return nil, invalid
	}
	return o, nil
}

// sectionData returns the bytes of a section as they stand in the file.
func sectionData(section *elf.Section) ([]byte, error) {
	if section.ReaderAt == nil || section.Type == elf.SHT_NOBITS {
		return nil, errors.New("the section is compressed or absent")
	}
	return io.ReadAll(io.NewSectionReader(section, 0, int64(section.FileSize)))
}

func (o *object) readStrings(table []byte, tableOffset int64) (ok bool) {
	total := 0
	for entry := range o.entries() {
		tag, at := elf.DynTag(o.word(entry)), o.word(entry[o.wordSize:])
		var path **searchPath
		switch {
		case tag == elf.DT_NULL:
			return true
		case tag == elf.DT_RPATH && o.rpath == nil:
			path = &o.rpath
		case tag == elf.DT_RUNPATH && o.runpath == nil:
			path = &o.runpath
		case tag != elf.DT_NEEDED:
			continue
		}
		text, ok := cString(table, at)
		if total += len(text); !ok || total > maxNeeded {
			return false
		}
		if path == nil {
			o.needed = append(o.needed, text)
			continue
		}
		next := bytes.TrimLeft(table[at+uint64(len(text)):], "\x00")
		*path = &searchPath{text, tableOffset + int64(at), len(table) - int(at) - len(next)}
	}
	return true
}

func (o *object) entries() iter.Seq[[]byte] {
	size := 2 * o.wordSize
	return slices.Chunk(o.dynamic[:len(o.dynamic)/size*size], size)
}

func (o *object) word(b []byte) uint64 {
	if o.wordSize == 8 {
		return o.order.Uint64(b)
	}
	return uint64(o.order.Uint32(b))
}

func (o *object) putWord(b []byte, n uint64) {
	if o.wordSize == 8 {
		o.order.PutUint64(b, n)
	} else {
		o.order.PutUint32(b, uint32(n))
	}
}

// searchPaths returns the RPATH and the RUNPATH, or one if they share a string.
func (o *object) searchPaths() []*searchPath {
	var found []*searchPath
	for _, path := range [...]*searchPath{o.rpath, o.runpath} {
		if path != nil && (found == nil || found[0].offset != path.offset) {
			found = append(found, path)
		}
	}
	return found
}

// rewrite puts other text, which must fit, in the place of a search path.
func (p *searchPath) rewrite(text string) patch {
	data := make([]byte, p.room)
	copy(data, text)
	return patch{p.offset, data}
}

// removal blanks the search paths and closes the gaps that their entries leave.
func (o *object) removal() []patch {
	var patches []patch
	for _, path := range o.searchPaths() {
		patches = append(patches, path.rewrite(""))
	}
	if patches == nil {
		return nil
	}
	var kept []byte
	var shift uint64
	for entry := range o.entries() {
		tag := elf.DynTag(o.word(entry))
		if tag == elf.DT_RPATH || tag == elf.DT_RUNPATH {
			shift += uint64(len(entry))
			continue
		}
		kept = append(kept, entry...)
		if o.machine == elf.EM_MIPS && tag == elf.DT_MIPS_RLD_MAP_REL { // relative to the entry itself
			value := kept[len(kept)-o.wordSize:]
			o.putWord(value, o.word(value)+shift)
		}
	}
	return append(patches, patch{o.offset, kept})
}
