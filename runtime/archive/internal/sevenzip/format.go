// Package sevenzip reads and writes the 7z container; package codec does the
// compression.
//
// No Go library writes 7z. The one that reads it brings nine more modules, and
// through them publishes /debug/vars on the default HTTP mux of any program
// that links it, which a user's server must not get from running a script.
//
// An archive is a start header, packed streams, and a header that may itself
// be packed. A folder is a chain of coders that turns one packed stream into
// the contents of a run of files.
package sevenzip

import "time"

// Magic starts every archive.
const Magic = "7z\xbc\xaf\x27\x1c"

const startHeaderSize = 32

// File describes a member. The content of a symbolic link is its target.
type File struct {
	Name    string // with forward slashes, and none at the end
	Size    int64
	Mode    uint32 // as in stat(2), with the type
	ModTime time.Time
}

// The types in File.Mode.
const (
	TypeMask    = 0o170000
	TypeDir     = 0o040000
	TypeRegular = 0o100000
	TypeSymlink = 0o120000
)

// The tags in a header.
const (
	idEnd           = 0x00
	idHeader        = 0x01
	idMainStreams   = 0x04
	idFiles         = 0x05
	idPackInfo      = 0x06
	idUnpackInfo    = 0x07
	idSubStreams    = 0x08
	idSize          = 0x09
	idCRC           = 0x0a
	idFolder        = 0x0b
	idUnpackSize    = 0x0c
	idStreamCount   = 0x0d
	idEmptyStream   = 0x0e
	idEmptyFile     = 0x0f
	idName          = 0x11
	idModTime       = 0x14
	idAttributes    = 0x15
	idEncodedHeader = 0x17
)

// The identifiers of coders.
const (
	coderCopy    = "\x00"
	coderLZMA2   = "\x21"
	coderLZMA    = "\x03\x01\x01"
	coderX86     = "\x03\x03\x01\x03"
	coderPPMd    = "\x03\x04\x01"
	coderDeflate = "\x04\x01\x08"
	coderBZip2   = "\x04\x02\x02"
	coderZstd    = "\x04\xf7\x11\x01"
	coderAES     = "\x06\xf1\x07\x01"
)

// The flags of a coder, above the length of its identifier.
const (
	coderIDSize        = 0x0f
	coderHasManyInputs = 0x10
	coderHasProperties = 0x20
)

// Windows' attributes. With attributeUnix, the upper half is a Unix mode.
const (
	attributeReadOnly  = 0x01
	attributeDirectory = 0x10
	attributeArchive   = 0x20
	attributeUnix      = 0x8000
)

// Times count ticks of 100 ns from the year 1601.
const (
	ticksPerSecond   = 10_000_000
	secondsUntil1970 = 11_644_473_600
)

func timeOf(ticks uint64) time.Time {
	return time.Unix(int64(ticks/ticksPerSecond)-secondsUntil1970, int64(ticks%ticksPerSecond)*100)
}

func ticksOf(t time.Time) uint64 {
	return uint64(t.Unix()+secondsUntil1970)*ticksPerSecond + uint64(t.Nanosecond()/100)
}

func (f *File) isDir() bool { return f.Mode&TypeMask == TypeDir }

func (f *File) attributes() uint32 {
	attributes := f.Mode<<16 | attributeUnix
	if f.Mode&0o222 == 0 {
		attributes |= attributeReadOnly
	}
	if f.isDir() {
		return attributes | attributeDirectory
	}
	return attributes | attributeArchive
}

// setAttributes refines a mode that so far follows from the member's type.
func (f *File) setAttributes(attributes uint32) {
	if mode := attributes >> 16; attributes&attributeUnix != 0 && mode&TypeMask != 0 {
		f.Mode = mode
	} else if attributes&attributeReadOnly != 0 {
		f.Mode &^= 0o222
	}
}
