package system

import (
	"os"
	"syscall"
)

func inspect() *machine {
	m := new(machine)
	var name syscall.Utsname
	if syscall.Uname(&name) == nil {
		m.osName, m.osRelease = cString(name.Sysname[:]), cString(name.Release[:])
		m.osVersion, m.osPlatform = cString(name.Version[:]), cString(name.Machine[:])
	}
	// Without /proc the figures stay at their least.
	cpuinfo, _ := os.ReadFile("/proc/cpuinfo")
	m.readProcessors(string(cpuinfo))
	meminfo, _ := os.ReadFile("/proc/meminfo")
	m.readMemory(string(meminfo))
	return m
}

func cString[Char int8 | uint8](chars []Char) string {
	var text []byte
	for _, c := range chars {
		if c == 0 {
			break
		}
		text = append(text, byte(c))
	}
	return string(text)
}
