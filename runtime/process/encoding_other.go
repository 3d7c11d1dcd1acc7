//go:build !windows

package process

// decoder returns nil: only on Windows does ENCODING have a meaning.
func decoder(string) func([]byte) []byte { return nil }
