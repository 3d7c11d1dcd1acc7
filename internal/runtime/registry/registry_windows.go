package registry

import (
	"errors"
	"runtime"
	"syscall"
	"unicode/utf16"
	"unsafe"
)

// procedure finds a function that package syscall lacks. advapi32.dll is one of
// the libraries that Windows loads only from its own directory.
func procedure(name string) *syscall.LazyProc {
	return syscall.NewLazyDLL("advapi32.dll").NewProc(name)
}

func errorOf(code uintptr) error {
	if code != 0 {
		return syscall.Errno(code)
	}
	return nil
}

// wide returns text as a C string of UTF-16.
func wide(text string) []uint16 { return append(utf16.Encode([]rune(text)), 0) }

func open(key string, access uint32) (handle syscall.Handle, err error) {
	root, path, err := splitKey(key)
	if err == nil {
		err = syscall.RegOpenKeyEx(syscall.Handle(root), &wide(path)[0], 0, access, &handle)
	}
	return handle, err
}

// ReadValue returns a value of a key. The default value has the empty name.
func ReadValue(key, name string, view View) (Value, error) {
	handle, err := open(key, syscall.KEY_READ|uint32(view))
	if err != nil {
		return Value{}, err
	}
	defer syscall.RegCloseKey(handle)
	var v Value
	for size := uint32(256); ; {
		v.data = make([]byte, size)
		err := syscall.RegQueryValueEx(handle, &wide(name)[0], nil, &v.kind, &v.data[0], &size)
		if err == nil {
			return Value{v.kind, v.data[:size]}, nil
		} else if !errors.Is(err, syscall.ERROR_MORE_DATA) {
			return Value{}, err
		}
	}
}

// ValueNames lists the values of a key.
func ValueNames(key string, view View) ([]string, error) { return list(key, view, "RegEnumValueW") }

// SubKeys lists the keys directly below a key.
func SubKeys(key string, view View) ([]string, error) { return list(key, view, "RegEnumKeyExW") }

// list calls one of the two enumerating functions, which take like arguments.
func list(key string, view View, function string) ([]string, error) {
	const (
		longestName = 16383
		noMoreItems = 259
	)
	// Windows requires that one thread does all of an enumeration.
	runtime.LockOSThread()
	defer runtime.UnlockOSThread()
	handle, err := open(key, syscall.KEY_READ|uint32(view))
	if err != nil {
		return nil, err
	}
	defer syscall.RegCloseKey(handle)

	var names []string
	enumerate, buffer := procedure(function), make([]uint16, longestName+1)
	for {
		size := uint32(len(buffer))
		code, _, _ := enumerate.Call(uintptr(handle), uintptr(len(names)),
			uintptr(unsafe.Pointer(&buffer[0])), uintptr(unsafe.Pointer(&size)), 0, 0, 0, 0)
		if code == noMoreItems {
			return names, nil
		} else if code != 0 {
			return nil, errorOf(code)
		}
		names = append(names, syscall.UTF16ToString(buffer[:size]))
	}
}

// SetValue stores a string in a key, which it creates if need be.
func SetValue(key, name, text string) error {
	root, path, err := splitKey(key)
	if err != nil {
		return err
	}
	var handle syscall.Handle
	code, _, _ := procedure("RegCreateKeyExW").Call(uintptr(root), uintptr(unsafe.Pointer(&wide(path)[0])),
		0, 0, 0, syscall.KEY_WRITE, 0, uintptr(unsafe.Pointer(&handle)), 0)
	if code != 0 {
		return errorOf(code)
	}
	defer syscall.RegCloseKey(handle)
	data := wide(text)
	code, _, _ = procedure("RegSetValueExW").Call(uintptr(handle), uintptr(unsafe.Pointer(&wide(name)[0])),
		0, typeString, uintptr(unsafe.Pointer(&data[0])), uintptr(2*len(data)))
	return errorOf(code)
}

// DeleteValue removes a value from a key.
func DeleteValue(key, name string) error {
	handle, err := open(key, syscall.KEY_WRITE)
	if err != nil {
		return err
	}
	defer syscall.RegCloseKey(handle)
	code, _, _ := procedure("RegDeleteValueW").Call(uintptr(handle), uintptr(unsafe.Pointer(&wide(name)[0])))
	return errorOf(code)
}
