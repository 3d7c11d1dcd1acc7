package system

import (
	"fmt"
	"runtime"
	"strings"
	"syscall"
	"unsafe"

	"github.com/cm2go/cm2go/internal/runtime/registry"
)

func inspect() *machine {
	const (
		system    = `HKLM\SOFTWARE\Microsoft\Windows NT\CurrentVersion`
		processor = `HKLM\HARDWARE\DESCRIPTION\System\CentralProcessor\0`
	)
	m := &machine{
		osName:       "Windows",
		osRelease:    registryText(system, "EditionID"),
		osVersion:    "(Build " + registryText(system, "CurrentBuildNumber") + ")",
		osPlatform:   strings.ToUpper(runtime.GOARCH),
		logicalCores: runtime.NumCPU(),
		vendor:       registryText(processor, "VendorIdentifier"),
		modelName:    strings.TrimSpace(registryText(processor, "ProcessorNameString")),
		megahertz:    float32(leadingNumber(registryText(processor, "~MHz"))),
	}
	_, identity, _ := strings.Cut(registryText(processor, "Identifier"), "Family ")
	_, _ = fmt.Sscanf(identity, "%d Model %d", &m.family, &m.model)
	if runtime.GOARCH == "amd64" {
		// The architecture requires them.
		m.features = []string{"fpu", "apic", "mmx", "sse", "sse2"}
	}
	kernel := syscall.NewLazyDLL("kernel32.dll")
	m.askMemory(kernel)
	m.askCores(kernel)
	return m
}

// registryText returns "" for a value that is missing.
func registryText(key, name string) string {
	v, _ := registry.ReadValue(key, name, registry.View64)
	text, _ := v.Text(";", func(string) (string, bool) { return "", false })
	return text
}

func (m *machine) askMemory(kernel *syscall.LazyDLL) {
	// MEMORYSTATUSEX
	var status struct {
		length, _                        uint32
		totalPhysical, availablePhysical uint64
		totalPageFile, availablePageFile uint64
		_                                [3]uint64
	}
	status.length = uint32(unsafe.Sizeof(status))
	if ok, _, _ := kernel.NewProc("GlobalMemoryStatusEx").Call(uintptr(unsafe.Pointer(&status))); ok != 0 {
		m.totalPhysical, m.availablePhysical = status.totalPhysical, status.availablePhysical
		m.totalVirtual, m.availableVirtual = status.totalPageFile, status.availablePageFile
	}
}

func (m *machine) askCores(kernel *syscall.LazyDLL) {
	const relationProcessorCore = 0
	// SYSTEM_LOGICAL_PROCESSOR_INFORMATION, of which a group of 64 processors has a few each.
	records := make([]struct {
		_        uintptr
		relation uint32
		_        [2]uint64
	}, 1024)
	recordSize := uint32(unsafe.Sizeof(records[0]))
	size := uint32(len(records)) * recordSize
	ok, _, _ := kernel.NewProc("GetLogicalProcessorInformation").Call(uintptr(unsafe.Pointer(&records[0])), uintptr(unsafe.Pointer(&size)))
	if ok == 0 {
		m.physicalCores = m.logicalCores
		return
	}
	for _, record := range records[:size/recordSize] {
		if record.relation == relationProcessorCore {
			m.physicalCores++
		}
	}
}
