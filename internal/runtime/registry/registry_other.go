//go:build !windows

package registry

const errNoRegistry = failure("No Registry on this platform.")

// ReadValue returns a value of a key. The default value has the empty name.
func ReadValue(key, name string, view View) (Value, error) { return Value{}, errNoRegistry }

// ValueNames lists the values of a key.
func ValueNames(key string, view View) ([]string, error) { return nil, errNoRegistry }

// SubKeys lists the keys directly below a key.
func SubKeys(key string, view View) ([]string, error) { return nil, errNoRegistry }

// SetValue stores a string in a key, which it creates if need be.
func SetValue(key, name, text string) error { return errNoRegistry }

// DeleteValue removes a value from a key.
func DeleteValue(key, name string) error { return errNoRegistry }
