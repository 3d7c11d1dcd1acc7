package builder

import (
	"crypto/sha256"
	"encoding/hex"
	"fmt"
	"hash"
	"io"
	"os"
	"strings"
)

// digestLength is the number of hexadecimal digits in an entry's name.
const digestLength = 32

// A Key sums up all that an entry of the cache depends on.
type Key struct{ hash hash.Hash }

// NewKey returns a key that depends on nothing yet.
func NewKey() Key { return Key{sha256.New()} }

// Add makes the key depend on the texts, and on where each one ends.
func (k Key) Add(texts ...string) {
	for _, text := range texts {
		fmt.Fprintf(k.hash, "%d:", len(text))
		io.WriteString(k.hash, text)
	}
}

// AddSelf makes the key depend on the running executable, and so on the
// compiler and the runtime in it. To read it all would take longer than most
// scripts do; the linker puts a hash of the whole, the build ID, near the start.
func (k Key) AddSelf() error {
	path, err := os.Executable()
	if err != nil {
		return err
	}
	file, err := os.Open(path)
	if err != nil {
		return err
	}
	defer file.Close()
	info, err := file.Stat()
	if err != nil {
		return err
	}
	head, err := io.ReadAll(io.LimitReader(file, 32<<10))
	k.Add(string(head), fmt.Sprint(info.Size(), info.ModTime().UnixNano()))
	return err
}

func (k Key) digest() string { return hex.EncodeToString(k.hash.Sum(nil))[:digestLength] }

func isDigest(text string) bool {
	return len(text) == digestLength && strings.Trim(text, "0123456789abcdef") == ""
}
