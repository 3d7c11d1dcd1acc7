package find

import (
	"strings"

	"github.com/cm2go/cm2go/internal/runtime/value"
)

// A versionRequest is the version, or range of versions, that a call asks for.
type versionRequest struct {
	text       string // as written; "" if any version will do
	min, max   string // max is "" unless it is a range
	excludeMax bool
	exact      bool
}

// parse reads min["..."["<"]max], and reports whether the text is of that form.
func (v *versionRequest) parse(text string) bool {
	low, high, isRange := strings.Cut(text, "...")
	high, exclude := strings.CutPrefix(high, "<")
	if !isVersion(low) || isRange && !isVersion(high) {
		return false
	}
	v.text, v.min, v.max, v.excludeMax = text, low, high, exclude
	return true
}

func isVersion(text string) bool {
	for number := range strings.SplitSeq(text, ".") {
		if number == "" || strings.Trim(number, "0123456789") != "" {
			return false
		}
	}
	return true
}

func (v *versionRequest) isEmptyRange() bool {
	if v.max == "" {
		return false
	}
	order := value.CompareVersions(v.min, v.max)
	return order > 0 || order == 0 && v.excludeMax
}

// A definer sets a variable.
type definer func(name string, v value.Value)

// describe sets the variables that tell a listfile about the request. Their
// names start with prefix.
func (v *versionRequest) describe(define definer, prefix string) {
	define(prefix+"_COMPLETE", value.Text(v.text))
	describeVersion(define, prefix, v.min)
	if v.max == "" {
		return
	}
	describeVersion(define, prefix+"_MIN", v.min)
	describeVersion(define, prefix+"_MAX", v.max)
	define(prefix+"_RANGE", value.Text(v.text))
	define(prefix+"_RANGE_MIN", value.Text("INCLUDE"))
	define(prefix+"_RANGE_MAX", value.Flag(v.excludeMax, "EXCLUDE", "INCLUDE"))
}

// describeVersion sets a variable to a version, and others to its leading numbers.
func describeVersion(define definer, name, version string) {
	define(name, value.Text(version))
	count, rest, more := 0, version, true
	for _, suffix := range [...]string{"_MAJOR", "_MINOR", "_PATCH", "_TWEAK"} {
		number, used, _ := value.ScanInt(rest)
		if !more || used == 0 {
			number, more = 0, false
		} else {
			count++
			rest, more = strings.CutPrefix(rest[used:], ".")
		}
		define(name+suffix, value.Int(int64(uint32(number))))
	}
	define(name+"_COUNT", value.Int(int64(count)))
}

// An offer is a configuration file that the search came across.
type offer struct {
	file     string
	version  string // "" if unknown
	suitable bool
	// parts are a .cps file and its appendices; nil for a listfile.
	parts []specification
}

// judge asks the version file beside a configuration file whether the package
// meets the request. Without one, it meets only a request for any version.
func (f *packageSearch) judge(file string) (offer, error) {
	base := strings.TrimSuffix(file, ".cmake")
	for _, versionFile := range [...]string{base + "-version.cmake", base + "Version.cmake"} {
		if f.isFile(versionFile) {
			return f.runVersionFile(versionFile, file)
		}
	}
	return offer{file: file, suitable: f.version.text == ""}, nil
}

func (f *packageSearch) runVersionFile(versionFile, file string) (offer, error) {
	s := f.s
	scope := s.PushScope()
	s.PushPolicy()

	for _, answer := range [...]string{"", "_UNSUITABLE", "_COMPATIBLE", "_EXACT"} {
		s.Undefine("PACKAGE_VERSION" + answer)
	}
	s.Define("PACKAGE_FIND_NAME", value.Text(f.name))
	f.version.describe(s.Define, "PACKAGE_FIND_VERSION")
	err := s.RunListFile(versionFile, false)
	says := func(answer string) bool { return s.Lookup("PACKAGE_VERSION_" + answer).IsOn() }
	matches := f.version.text == "" || says("EXACT") || says("COMPATIBLE") && !f.version.exact
	result := offer{file, s.Lookup("PACKAGE_VERSION").String(), err == nil && matches && !says("UNSUITABLE"), nil}
	s.PopPolicy()
	s.PopScope(scope)
	return result, unlessReported(err)
}
