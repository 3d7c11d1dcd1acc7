package filestrings

import (
	"bufio"
	"bytes"
	"encoding/hex"
	"io"

	"github.com/cm2go/cm2go/internal/limits"
)

// The lengths that a record may have, without its line ending.
const (
	intelShortest, intelLongest       = 11, 523
	motorolaShortest, motorolaLongest = 10, 526
)

// IsHexFile reports whether r starts with an Intel HEX or Motorola S-record
// line. It consumes nothing.
func IsHexFile(r *bufio.Reader) bool {
	head, _ := r.Peek(motorolaLongest + len("\r\n"))
	line, _, _ := bytes.Cut(head, []byte("\n"))
	line = bytes.TrimSuffix(line, []byte("\r"))
	return hasRecordLength(line) && len(bytes.TrimLeft(line[1:], "0123456789abcdefABCDEF")) == 0
}

func hasRecordLength(line []byte) bool {
	n := len(line)
	return intelShortest <= n && n <= intelLongest && line[0] == ':' ||
		motorolaShortest <= n && n <= motorolaLongest && line[0] == 'S'
}

// DecodeHexFile returns the bytes of the data records in the order of the
// file; addresses and checksums are ignored. At a line that is no record of
// the first line's format, it returns what it has and false.
func DecodeHexFile(r io.Reader) (data []byte, ok bool) {
	var format byte
	lines := bufio.NewScanner(r)
	for lines.Scan() {
		line := lines.Bytes()
		if !hasRecordLength(line) || format != 0 && line[0] != format || len(data) > limits.ValueSize {
			return data, false
		}
		format = line[0]
		digits, ok := payload(line)
		if !ok {
			return data, false
		}
		longer, err := hex.AppendDecode(data, digits)
		if err != nil {
			return data, false
		}
		data = longer
	}
	return data, lines.Err() == nil
}

// payload returns the data digits of a record, of which an address record has
// none. Like CMake, it does not know the S0 header.
func payload(record []byte) (digits []byte, ok bool) {
	checksum := len(record) - 2
	if record[0] == ':' {
		ok = len(record)%2 == 1
		switch string(record[7:9]) {
		case "00", "01":
			return record[9:checksum], ok
		case "02", "03", "04", "05":
			return nil, ok
		}
		return nil, false
	}
	ok = len(record)%2 == 0
	switch kind := record[1]; kind {
	case '1', '2', '3':
		afterAddress := 8 + 2*int(kind-'1')
		return record[min(afterAddress, checksum):checksum], ok
	case '5', '7', '8', '9':
		return nil, ok
	}
	return nil, false
}
