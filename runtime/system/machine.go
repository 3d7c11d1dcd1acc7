package system

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// A machine is what inspect finds out, in the same terms on every platform.
type machine struct {
	osName, osRelease, osVersion, osPlatform string

	// In bytes. CMake's "virtual" memory is the swap space.
	totalPhysical, availablePhysical uint64
	totalVirtual, availableVirtual   uint64

	logicalCores, physicalCores int
	vendor, modelName           string
	family, model               int
	megahertz                   float32
	cacheKilobytes              int
	features                    []string // as Linux names them
}

// answer returns the value of a key that every version of CMake has.
func (m *machine) answer(key string) (string, bool) {
	switch key {
	case "NUMBER_OF_LOGICAL_CORES":
		return strconv.Itoa(m.logicalCores), true
	case "NUMBER_OF_PHYSICAL_CORES":
		return strconv.Itoa(m.physicalCores), true
	case "TOTAL_VIRTUAL_MEMORY":
		return mebibytes(m.totalVirtual), true
	case "AVAILABLE_VIRTUAL_MEMORY":
		return mebibytes(m.availableVirtual), true
	case "TOTAL_PHYSICAL_MEMORY":
		return mebibytes(m.totalPhysical), true
	case "AVAILABLE_PHYSICAL_MEMORY":
		return mebibytes(m.availablePhysical), true
	case "IS_64BIT":
		return bit(strconv.IntSize == 64), true
	case "HAS_FPU":
		return m.has("fpu"), true
	case "HAS_MMX":
		return m.has("mmx"), true
	case "HAS_SSE":
		return m.has("sse"), true
	case "HAS_SSE2":
		return m.has("sse2"), true
	case "HAS_AMD_3DNOW":
		return m.has("3dnow"), true
	case "HAS_MMX_PLUS", "HAS_SSE_FP", "HAS_SSE_MMX", "HAS_AMD_3DNOW_PLUS", "HAS_IA64", "HAS_SERIAL_NUMBER":
		// CMake denies these on Linux and macOS, whatever the processor can do.
		return bit(false), true
	case "PROCESSOR_SERIAL_NUMBER":
		return "", true
	case "PROCESSOR_NAME":
		return m.processorName(), true
	case "PROCESSOR_DESCRIPTION":
		return m.description(), true
	case "OS_NAME":
		return m.osName, true
	case "OS_RELEASE":
		return m.osRelease, true
	case "OS_VERSION":
		return m.osVersion, true
	case "OS_PLATFORM":
		return m.osPlatform, true
	}
	return "", false
}

// detail returns the value of a key that came with dialect.ProcessorDetails.
func (m *machine) detail(key string) (string, bool) {
	switch key {
	case "HAS_APIC":
		return m.has("apic"), true
	case "HAS_L1_CACHE":
		return bit(m.cacheKilobytes > 0), true
	case "FAMILY_ID":
		return strconv.Itoa(m.family), true
	case "MODEL_ID":
		return strconv.Itoa(m.model), true
	case "MODEL_NAME":
		return m.modelName, true
	case "PROCESSOR_APIC_ID":
		return "", true
	case "PROCESSOR_CACHE_SIZE":
		return strconv.Itoa(m.cacheKilobytes), true
	case "PROCESSOR_CLOCK_FREQUENCY":
		return fmt.Sprintf("%f", m.megahertz), true
	case "VENDOR_ID":
		return m.manufacturer(), true
	case "VENDOR_STRING":
		return m.vendor, true
	}
	return "", false
}

func (m *machine) has(feature string) string { return bit(slices.Contains(m.features, feature)) }

func bit(on bool) string {
	if on {
		return "1"
	}
	return "0"
}

func mebibytes(bytes uint64) string { return strconv.FormatUint(bytes>>20, 10) }

func (m *machine) manufacturer() string {
	switch m.vendor {
	case "GenuineIntel":
		return "Intel Corporation"
	case "AuthenticAMD":
		return "Advanced Micro Devices"
	case "HygonGenuine":
		return "Chengdu Haiguang IC Design Co., Ltd."
	case "Apple":
		return "Apple"
	}
	return "Unknown Manufacturer"
}

// processorName is what CMake calls a 64-bit processor. Its table of names ends
// before those were made.
func (m *machine) processorName() string {
	switch {
	case m.vendor == "GenuineIntel" && m.family == 6:
		return "Unknown P6 family"
	case m.vendor == "GenuineIntel":
		return "Unknown Intel family"
	case m.vendor == "AuthenticAMD":
		return "Unknown AMD family"
	case m.vendor == "HygonGenuine":
		return "Unknown Hygon family"
	}
	return "Unknown family"
}

func (m *machine) description() string {
	name := m.modelName
	if name == "" {
		name = fmt.Sprintf("%.6g MHz %s %s", m.megahertz, m.vendor, m.processorName())
	}
	return fmt.Sprintf("%d core %s", m.physicalCores, strings.Join(strings.Fields(name), " "))
}

// readProcessors takes in the text of Linux's /proc/cpuinfo.
func (m *machine) readProcessors(cpuinfo string) {
	first := map[string]string{} // all processors are taken to be like the first
	sockets := map[string]bool{}
	for line := range strings.Lines(cpuinfo) {
		name, text, _ := strings.Cut(line, ":")
		name, text = strings.TrimSpace(name), strings.TrimSpace(text)
		switch _, seen := first[name]; {
		case name == "processor":
			m.logicalCores++
		case name == "physical id":
			sockets[text] = true
		case !seen:
			first[name] = text
		}
	}
	m.logicalCores = max(m.logicalCores, 1)
	m.physicalCores = leadingNumber(first["cpu cores"]) * max(len(sockets), 1)
	if m.physicalCores == 0 {
		m.physicalCores = m.logicalCores
	}
	m.vendor, m.modelName = first["vendor_id"], first["model name"]
	m.family = max(leadingNumber(first["cpu family"]), leadingNumber(first["CPU architecture"]))
	m.model = leadingNumber(first["model"])
	megahertz, _ := strconv.ParseFloat(first["cpu MHz"], 32)
	m.megahertz = float32(megahertz)
	m.cacheKilobytes = leadingNumber(first["cache size"])
	m.features = strings.Fields(first["flags"])
}

// readMemory takes in the text of Linux's /proc/meminfo.
func (m *machine) readMemory(meminfo string) {
	for line := range strings.Lines(meminfo) {
		name, text, _ := strings.Cut(line, ":")
		bytes := uint64(leadingNumber(text)) << 10
		switch name {
		case "MemTotal":
			m.totalPhysical = bytes
		case "MemFree", "Buffers", "Cached":
			m.availablePhysical += bytes
		case "SwapTotal":
			m.totalVirtual = bytes
		case "SwapFree":
			m.availableVirtual = bytes
		}
	}
}

// leadingNumber reads a text such as " 512 KB". It returns 0 for any other.
func leadingNumber(text string) int {
	digits, _, _ := strings.Cut(strings.TrimSpace(text), " ")
	n, _ := strconv.Atoi(digits)
	return n
}
