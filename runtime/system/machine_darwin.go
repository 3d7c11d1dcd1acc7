package system

import (
	"cmp"
	"encoding/binary"
	"os"
	"strings"
	"syscall"
)

func inspect() *machine {
	// This is the file that sw_vers reads.
	versions, _ := os.ReadFile("/System/Library/CoreServices/SystemVersion.plist")
	pageSize := uint64(os.Getpagesize())
	freePages := sysctlNumber("vm.page_free_count", 0) + sysctlNumber("vm.page_pageable_external_count", 0)
	return &machine{
		osName:     plistString(string(versions), "ProductName"),
		osRelease:  plistString(string(versions), "ProductVersion"),
		osVersion:  plistString(string(versions), "ProductBuildVersion"),
		osPlatform: sysctl("hw.machine"),

		totalPhysical:     sysctlNumber("hw.memsize", 0),
		availablePhysical: freePages * pageSize,
		totalVirtual:      sysctlNumber("vm.swapusage", 0),
		availableVirtual:  sysctlNumber("vm.swapusage", 1),

		logicalCores:   int(sysctlNumber("hw.logicalcpu", 0)),
		physicalCores:  int(sysctlNumber("hw.physicalcpu", 0)),
		vendor:         cmp.Or(sysctl("machdep.cpu.vendor"), "Apple"),
		modelName:      sysctl("machdep.cpu.brand_string"),
		family:         int(sysctlNumber("machdep.cpu.family", 0)),
		model:          int(sysctlNumber("machdep.cpu.model", 0)),
		megahertz:      float32(sysctlNumber("hw.cpufrequency", 0)) / 1e6,
		cacheKilobytes: int(sysctlNumber("hw.l1icachesize", 0) >> 10),
		features:       strings.Fields(strings.ToLower(sysctl("machdep.cpu.features"))),
	}
}

// sysctl returns "" for a name that this machine lacks.
func sysctl(name string) string {
	text, _ := syscall.Sysctl(name)
	return text
}

// sysctlNumber returns one of the 64-bit numbers in a value. Padding makes up for
// a narrower number, and for the last zero byte, which syscall.Sysctl drops.
func sysctlNumber(name string, index int) uint64 {
	data := append([]byte(sysctl(name)), make([]byte, 8*(index+1))...)
	return binary.LittleEndian.Uint64(data[8*index:])
}

func plistString(plist, key string) string {
	_, plist, _ = strings.Cut(plist, "<key>"+key+"</key>")
	_, plist, _ = strings.Cut(plist, "<string>")
	text, _, _ := strings.Cut(plist, "</string>")
	return text
}
