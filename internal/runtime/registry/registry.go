// Package registry reads and writes the Windows registry. On other platforms
// every operation fails. Scripts read the texts of its errors, so they are CMake's.
//
// A key is a root, such as HKLM or HKEY_LOCAL_MACHINE, and then a path with
// slashes or backslashes.
package registry

import (
	"encoding/binary"
	"strconv"
	"strings"
	"unicode/utf16"
)

// A View is the 32-bit or the 64-bit registry.
type View uint32

// The views, as the flags that select them.
const (
	View64 View = 0x100
	View32 View = 0x200
)

// Views returns the views that a word such as TARGET or 64_32 stands for, in
// order, or nil if there is no such word. pointerSize is CMAKE_SIZEOF_VOID_P,
// or 0 for that of the host, which always has 64 bits.
func Views(word string, pointerSize int) []View {
	target, other := View64, View32
	if pointerSize == 4 {
		target, other = other, target
	}
	switch word {
	case "64", "HOST":
		return []View{View64}
	case "32":
		return []View{View32}
	case "64_32":
		return []View{View64, View32}
	case "32_64":
		return []View{View32, View64}
	case "TARGET":
		return []View{target}
	case "BOTH":
		return []View{target, other}
	}
	return nil
}

type failure string

func (f failure) Error() string { return string(f) }

// The types of values.
const (
	typeString      = 1
	typeExpand      = 2
	typeDword       = 4
	typeMultiString = 7
	typeQword       = 11
)

// A Value is the raw content of a registry value.
type Value struct {
	kind uint32
	data []byte
}

// Text spells the value for a script. A list is joined by separator, and
// %NAME% in an expandable string is looked up with getenv.
func (v Value) Text(separator string, getenv func(string) (string, bool)) (string, error) {
	switch {
	case v.kind == typeDword && len(v.data) == 4:
		return strconv.FormatUint(uint64(binary.LittleEndian.Uint32(v.data)), 10), nil
	case v.kind == typeQword && len(v.data) == 8:
		return strconv.FormatUint(binary.LittleEndian.Uint64(v.data), 10), nil
	case v.kind != typeString && v.kind != typeExpand && v.kind != typeMultiString:
		return "", failure("Unsupported type.")
	}
	units := make([]uint16, len(v.data)/2)
	for i := range units {
		units[i] = binary.LittleEndian.Uint16(v.data[2*i:])
	}
	text := string(utf16.Decode(units))
	if v.kind == typeMultiString {
		return strings.ReplaceAll(strings.TrimRight(text, "\x00"), "\x00", separator), nil
	}
	text, _, _ = strings.Cut(text, "\x00")
	if v.kind == typeExpand {
		text = expand(text, getenv)
	}
	return text, nil
}

// expand replaces each %NAME% that is set, and leaves the others.
func expand(text string, getenv func(string) (string, bool)) string {
	var out strings.Builder
	for {
		before, rest, _ := strings.Cut(text, "%")
		name, after, closed := strings.Cut(rest, "%")
		if !closed {
			return out.String() + text
		}
		if replacement, ok := getenv(name); ok {
			out.WriteString(before + replacement)
			text = after
		} else {
			out.WriteString(before + "%")
			text = rest
		}
	}
}

// splitKey returns the predefined handle of a key's root, and the path below it.
func splitKey(key string) (root uint32, path string, err error) {
	name, path, _ := strings.Cut(strings.ReplaceAll(key, "/", `\`), `\`)
	switch strings.ToUpper(name) {
	case "HKCR", "HKEY_CLASSES_ROOT":
		return 0x80000000, path, nil
	case "HKCU", "HKEY_CURRENT_USER":
		return 0x80000001, path, nil
	case "HKLM", "HKEY_LOCAL_MACHINE":
		return 0x80000002, path, nil
	case "HKU", "HKEY_USERS":
		return 0x80000003, path, nil
	case "HKCC", "HKEY_CURRENT_CONFIG":
		return 0x80000005, path, nil
	}
	return 0, "", failure(name + ": invalid root key.")
}
