// Package hashes maps CMake's names for hash algorithms to their
// implementations.
package hashes

import (
	"crypto/md5"
	"crypto/sha1"
	"crypto/sha256"
	"crypto/sha3"
	"crypto/sha512"
	"hash"
)

// Names lists the algorithms, as string(), file() and EXPECTED_HASH spell them.
var Names = [...]string{
	"MD5", "SHA1", "SHA224", "SHA256", "SHA384", "SHA512",
	"SHA3_224", "SHA3_256", "SHA3_384", "SHA3_512",
}

// New starts a hash, or reports false if algorithm is not one of Names.
func New(algorithm string) (hash.Hash, bool) {
	switch algorithm {
	case "MD5":
		return md5.New(), true
	case "SHA1":
		return sha1.New(), true
	case "SHA224":
		return sha256.New224(), true
	case "SHA256":
		return sha256.New(), true
	case "SHA384":
		return sha512.New384(), true
	case "SHA512":
		return sha512.New(), true
	case "SHA3_224":
		return sha3.New224(), true
	case "SHA3_256":
		return sha3.New256(), true
	case "SHA3_384":
		return sha3.New384(), true
	case "SHA3_512":
		return sha3.New512(), true
	}
	return nil, false
}
