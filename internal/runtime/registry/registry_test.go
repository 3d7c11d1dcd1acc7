package registry

import (
	"encoding/binary"
	"testing"
	"unicode/utf16"
)

func text(kind uint32, s string) Value {
	data, _ := binary.Append(nil, binary.LittleEndian, utf16.Encode([]rune(s)))
	return Value{kind, data}
}

func TestValueText(t *testing.T) {
	getenv := func(name string) (string, bool) { return "C:", name == "DRIVE" }
	for want, v := range map[string]Value{
		"é %DRIVE%":      text(typeString, "é %DRIVE%\x00rest"),
		"C:/%NONE%/5%C:": text(typeExpand, "%DRIVE%/%NONE%/5%%DRIVE%\x00"),
		"a|b":            text(typeMultiString, "a\x00b\x00\x00"),
		"258":            {typeDword, []byte{2, 1, 0, 0}},
		"4294967296":     {typeQword, []byte{0, 0, 0, 0, 1, 0, 0, 0}},
	} {
		if got, err := v.Text("|", getenv); got != want || err != nil {
			t.Errorf("got %q, %v; want %q", got, err, want)
		}
	}
	if _, err := (Value{kind: 3}).Text(";", getenv); err == nil {
		t.Error("a binary value has a text")
	}
}

func TestSplitKey(t *testing.T) {
	if root, path, err := splitKey(`hklm/Software\Tool`); root != 0x80000002 || path != `Software\Tool` || err != nil {
		t.Errorf("got %#x, %q, %v", root, path, err)
	}
	if _, _, err := splitKey("Software/Tool"); err == nil {
		t.Error("a key without a root is accepted")
	}
}
