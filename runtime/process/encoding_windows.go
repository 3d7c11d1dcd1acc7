package process

import (
	"syscall"
	"unicode/utf16"
	"unsafe"
)

// Windows' numbers for code pages.
const (
	codePageANSI = 0
	codePageOEM  = 1
	codePageUTF8 = 65001
)

// decoder returns what turns text of that ENCODING into UTF-8, or nil if it is that.
func decoder(encoding string) func([]byte) []byte {
	kernel := syscall.NewLazyDLL("kernel32.dll")
	var codePage uintptr = codePageUTF8
	switch encoding {
	case "ANSI":
		codePage = codePageANSI
	case "OEM":
		codePage = codePageOEM
	case "AUTO":
		// Without a console this is 0, which is codePageANSI.
		codePage, _, _ = kernel.NewProc("GetConsoleCP").Call()
	}
	if codePage == codePageUTF8 {
		return nil
	}
	convert := kernel.NewProc("MultiByteToWideChar")
	return func(text []byte) []byte {
		if len(text) == 0 {
			return nil
		}
		units := make([]uint16, len(text))
		n, _, _ := convert.Call(codePage, 0, uintptr(unsafe.Pointer(&text[0])), uintptr(len(text)),
			uintptr(unsafe.Pointer(&units[0])), uintptr(len(units)))
		return []byte(string(utf16.Decode(units[:n])))
	}
}
