package elf

import (
	"bytes"
	"debug/elf"
	"debug/macho"
	"debug/pe"
	"encoding/binary"
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"
)

func encode(order binary.ByteOrder, parts ...any) []byte {
	var data []byte
	for _, part := range parts {
		var err error
		if data, err = binary.Append(data, order, part); err != nil {
			panic(err)
		}
	}
	return data
}

// dynamicEntry has a text, or else a number.
type dynamicEntry struct {
	tag    elf.DynTag
	text   string
	number uint64
}

// makeELF returns a big-endian 64-bit file; the golden cases have the other kind.
func makeELF(machine elf.Machine, entries ...dynamicEntry) []byte {
	table := []byte{0}
	var dynamic []elf.Dyn64
	for _, e := range append(entries, dynamicEntry{tag: elf.DT_NULL}) {
		if e.text != "" {
			e.number = uint64(len(table))
			table = append(table, e.text+"\x00"...)
		}
		dynamic = append(dynamic, elf.Dyn64{Tag: int64(e.tag), Val: e.number})
	}
	const headerSize, sectionSize = 64, 64
	const start = headerSize + 3*sectionSize
	dynamicSize := uint64(binary.Size(dynamic))
	return encode(binary.BigEndian,
		elf.Header64{
			Ident:   [16]byte{0x7f, 'E', 'L', 'F', byte(elf.ELFCLASS64), byte(elf.ELFDATA2MSB), 1},
			Machine: uint16(machine), Version: 1, Shoff: headerSize, Shentsize: sectionSize, Shnum: 3,
		},
		elf.Section64{},
		elf.Section64{Type: uint32(elf.SHT_DYNAMIC), Off: start, Size: dynamicSize, Link: 2},
		elf.Section64{Type: uint32(elf.SHT_STRTAB), Off: start + dynamicSize, Size: uint64(len(table))},
		dynamic, table)
}

func TestRemovalMovesTheEntryOfMIPS(t *testing.T) {
	data := makeELF(elf.EM_MIPS,
		dynamicEntry{tag: elf.DT_RUNPATH, text: "/lib"},
		dynamicEntry{tag: elf.DT_MIPS_RLD_MAP_REL, number: 100},
		dynamicEntry{tag: elf.DT_NEEDED, text: "libc.so"})
	o, err := parseELF(bytes.NewReader(data))
	if err != nil {
		t.Fatal(err)
	}
	for _, p := range o.removal() {
		copy(data[p.offset:], p.data)
	}
	file, err := elf.NewFile(bytes.NewReader(data))
	if err != nil {
		t.Fatal(err)
	}
	moved, _ := file.DynValue(elf.DT_MIPS_RLD_MAP_REL)
	runpath, _ := file.DynString(elf.DT_RUNPATH)
	needed, _ := file.ImportedLibraries()
	if !slices.Equal(moved, []uint64{116}) || runpath != nil || !slices.Equal(needed, []string{"libc.so"}) || bytes.Contains(data, []byte("/lib")) {
		t.Errorf("after the removal: map %v, RUNPATH %q, libraries %q", moved, runpath, needed)
	}
}

func makePE(libraries ...string) []byte {
	const headerAt, dataAt, address = 0x80, 0x200, 0x1000
	descriptors := make([][5]uint32, len(libraries)+1)
	var names []byte
	for i, name := range libraries {
		descriptors[i][3] = uint32(address + binary.Size(descriptors) + len(names))
		names = append(names, name+"\x00"...)
	}
	imports := encode(binary.LittleEndian, descriptors, names)
	optional := pe.OptionalHeader64{Magic: 0x20b, NumberOfRvaAndSizes: 16}
	optional.DataDirectory[pe.IMAGE_DIRECTORY_ENTRY_IMPORT].VirtualAddress = address

	data := make([]byte, dataAt)
	copy(data, "MZ")
	data[0x3c] = headerAt
	copy(data[headerAt:], encode(binary.LittleEndian, []byte("PE\x00\x00"),
		pe.FileHeader{Machine: pe.IMAGE_FILE_MACHINE_AMD64, NumberOfSections: 1, SizeOfOptionalHeader: uint16(binary.Size(optional))},
		optional,
		pe.SectionHeader32{VirtualAddress: address, SizeOfRawData: uint32(len(imports)), PointerToRawData: dataAt}))
	return append(data, imports...)
}

func makeMachO(rpath string, libraries ...string) []byte {
	command := func(kind macho.LoadCmd, text string) []byte {
		const textAt = 24
		return encode(binary.LittleEndian, [6]uint32{uint32(kind), uint32(textAt + len(text) + 1), textAt}, []byte(text+"\x00"))
	}
	commands := command(macho.LoadCmdRpath, rpath)
	for i, name := range libraries {
		commands = append(commands, command([]macho.LoadCmd{macho.LoadCmdDylib, loadWeakDylib, reexportDylib}[i%3], name)...)
	}
	header := macho.FileHeader{Magic: macho.Magic64, Cpu: macho.CpuArm64, Ncmd: uint32(len(libraries) + 1), Cmdsz: uint32(len(commands))}
	return encode(binary.LittleEndian, header, uint32(0), commands)
}

func TestParseMachO(t *testing.T) {
	got, err := parseMachO(bytes.NewReader(makeMachO("/r", "a", "b", "c")))
	want := &machImage{architectures: []string{"arm64"}, libraries: []string{"a", "b", "c"}, rpaths: []string{"/r"}}
	if diff := cmp.Diff(want, got, cmp.AllowUnexported(machImage{})); err != nil || diff != "" {
		t.Errorf("error %v, image (-want +got):\n%s", err, diff)
	}
}

func FuzzParsers(f *testing.F) {
	f.Add(makeELF(elf.EM_MIPS, dynamicEntry{tag: elf.DT_RPATH, text: "/a:/b"}, dynamicEntry{tag: elf.DT_NEEDED, text: "c"}))
	f.Add(makePE("a.dll"))
	f.Add(makeMachO("/r", "a"))
	f.Fuzz(func(t *testing.T, data []byte) {
		parsePE(bytes.NewReader(data))
		parseMachO(bytes.NewReader(data))
		o, err := parseELF(bytes.NewReader(data))
		if err != nil {
			return
		}
		for _, p := range o.removal() {
			if p.offset < 0 || p.offset+int64(len(p.data)) > int64(len(data)) {
				t.Errorf("%d bytes at %d are outside the file", len(p.data), p.offset)
			}
		}
	})
}
