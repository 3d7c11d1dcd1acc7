package value

import (
	"strings"
	"unsafe"
)

// Search looks for some bytes in long texts, and remembers a few in which it found
// none. A part of one of those needs no search, and a longer view of the same
// storage only a search of what is new.
type Search struct {
	clean [4]string
	next  int
}

func address(text string) uintptr { return uintptr(unsafe.Pointer(unsafe.StringData(text))) }

// ContainsAny reports whether text holds any of the bytes, which must be the same in every call.
func (s *Search) ContainsAny(text, bytes string) bool {
	place, known := s.next, 0
	for i, clean := range s.clean {
		if offset := address(text) - address(clean); offset < uintptr(len(clean)) {
			place, known = i, len(clean)-int(offset)
		}
	}
	if known >= len(text) {
		return false
	}
	for i := range len(bytes) {
		if strings.IndexByte(text[known:], bytes[i]) >= 0 {
			return true
		}
	}
	if s.clean[place] = text; known == 0 {
		s.next = (s.next + 1) % len(s.clean)
	}
	return false
}
