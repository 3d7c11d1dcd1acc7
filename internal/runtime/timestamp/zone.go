package timestamp

import (
	"encoding/binary"
	"os"
	"runtime"
	"strings"
	"time"
)

// Both are far above the size of any real zone file or value of TZ.
const (
	maxZoneFile = 1 << 20
	maxZoneRule = 256
)

// LocalZone reads TZ as the C library does. time.Local would not do: it follows
// the environment of the process, once, and knows no POSIX rules.
func LocalZone(env Lookup) *time.Location {
	name, isSet := env("TZ")
	name = strings.TrimPrefix(name, ":")
	switch {
	case !isSet && runtime.GOOS == "windows":
		return time.Local
	case !isSet:
		return zoneFromFile("/etc/localtime")
	case strings.HasPrefix(name, "/"):
		return zoneFromFile(name)
	}
	if zone, err := time.LoadLocation(name); err == nil && zone != time.Local {
		return zone
	}
	return zoneFromRule(name)
}

func zoneFromFile(path string) *time.Location {
	if info, err := os.Stat(path); err != nil || !info.Mode().IsRegular() || info.Size() > maxZoneFile {
		return time.UTC
	}
	data, err := os.ReadFile(path)
	if err != nil {
		return time.UTC
	}
	return zoneFromData(data)
}

func zoneFromData(data []byte) *time.Location {
	zone, err := time.LoadLocationFromTZData("", data)
	if err != nil {
		return time.UTC
	}
	return zone
}

// zoneFromRule reads a POSIX rule such as "CET-1CEST,M3.5.0,M10.5.0/3". Package
// time parses those only in the footer of a zone file (RFC 8536), so this builds
// a file with no transitions. Its one zone applies if the rule is malformed: UTC,
// under the letters that the rule begins with.
func zoneFromRule(rule string) *time.Location {
	if len(rule) > maxZoneRule {
		return time.UTC
	}
	letters := 0
	for letters < len(rule) && 'a' <= rule[letters]|0x20 && rule[letters]|0x20 <= 'z' {
		letters++
	}
	if letters < 3 {
		letters = 0
	}
	const countsOffset, zoneSize = 36, 6
	block := make([]byte, countsOffset)
	copy(block, "TZif2")
	block = binary.BigEndian.AppendUint32(block, 1)
	block = binary.BigEndian.AppendUint32(block, uint32(letters+1))
	block = append(block, make([]byte, zoneSize)...)
	block = append(block, rule[:letters]+"\x00"...)
	// The block comes twice, for 32-bit and for 64-bit times.
	return zoneFromData([]byte(string(block) + string(block) + "\n" + rule + "\n"))
}
