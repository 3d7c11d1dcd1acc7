package find

import (
	"strings"
	"syscall"
	"unicode/utf16"
	"unsafe"
)

// aliasTarget returns the program behind an execution alias, or "" if the file
// is none. os.Readlink does not know this kind of reparse point.
func aliasTarget(path string) string {
	name, err := syscall.UTF16PtrFromString(path)
	if err != nil {
		return ""
	}
	file, err := syscall.CreateFile(name, 0, 0, nil, syscall.OPEN_EXISTING, syscall.FILE_FLAG_OPEN_REPARSE_POINT, 0)
	if err != nil {
		return ""
	}
	defer syscall.CloseHandle(file)

	const aliasTag = 0x8000001B // IO_REPARSE_TAG_APPEXECLINK
	var point struct {
		tag, length, version uint32
		// The package, the application and the target, each ending with a NUL.
		names [syscall.MAXIMUM_REPARSE_DATA_BUFFER_SIZE / 2]uint16
	}
	var size uint32
	err = syscall.DeviceIoControl(file, syscall.FSCTL_GET_REPARSE_POINT, nil, 0,
		(*byte)(unsafe.Pointer(&point)), syscall.MAXIMUM_REPARSE_DATA_BUFFER_SIZE, &size, nil)
	if err != nil || point.tag != aliasTag {
		return ""
	}
	if names := strings.SplitN(string(utf16.Decode(point.names[:])), "\x00", 4); len(names) == 4 {
		return names[2]
	}
	return ""
}
