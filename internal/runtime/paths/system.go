package paths

import (
	"os"
	"strings"

	"github.com/cm2go/cm2go/internal/dialect"
)

// A System adds to a Platform the rules that depend on the run: where a leading
// tilde points, and what CMake 4 does differently.
type System struct {
	Platform
	Version dialect.Version
	Env     interface {
		Lookup(name string) (string, bool)
	}
}

// ToSlashes is Platform.ToSlashes, and expands "~" and "~user".
func (sys System) ToSlashes(p string) string {
	if sys.Version.Has(dialect.SlashRunsCollapse) {
		p = squeezeSlashes(Windows.forward(p))
	} else {
		p = sys.halveSlashes(p)
	}
	if strings.HasPrefix(p, "~") {
		user, _, _ := strings.Cut(p[1:], "/")
		if home, ok := sys.home(user); ok {
			p = home + p[1+len(user):]
		}
	}
	if sys.Version.Has(dialect.SlashRunsCollapse) && strings.HasSuffix(p, "//") {
		return p
	}
	return trimFinalSlash(p)
}

// squeezeSlashes shortens each run of slashes to one, except for a leading pair.
func squeezeSlashes(p string) string {
	if strings.HasPrefix(p, "//") && !strings.HasPrefix(p, "///") {
		return "/" + singleSlashes(p)
	}
	return singleSlashes(p)
}

// Normalize is Platform.Normalize, except that CMake 3 keeps a slash after a
// final "..".
func (sys System) Normalize(p string) string {
	normal := sys.Platform.Normalize(p)
	if strings.HasSuffix(p, "/") && sys.Filename(normal) == ".." && !sys.Version.Has(dialect.StandardPathLibrary) {
		return normal + "/"
	}
	return normal
}

// Append is Platform.Append, except that CMake 4 keeps every slash of a path
// that has nothing else.
func (sys System) Append(p, other string) string {
	onlySlashes := sys.Platform != Windows && p != "" && sys.RelativePart(p) == ""
	if onlySlashes && other != "" && !sys.IsRooted(other) && sys.Version.Has(dialect.StandardPathLibrary) {
		return p + sys.Generic(other)
	}
	return sys.Platform.Append(p, other)
}

// Absolute returns p taken from base, as cmake_path(ABSOLUTE_PATH) does.
func (sys System) Absolute(p, base string) string {
	if sys.IsRooted(p) {
		return p
	}
	return sys.Append(base, p)
}

// Dir is Platform.Dir, and expands "~" and "~user".
func (sys System) Dir(p string) string {
	return beforeLastSlash(sys.ToSlashes(p))
}

// Collapse is Platform.Collapse, and expands "~" and "~user".
func (sys System) Collapse(p, base string) string {
	return sys.Platform.Collapse(sys.expandHome(p), sys.expandHome(base))
}

// Relative is Platform.Relative, and expands "~" and "~user".
func (sys System) Relative(fromDir, to string) string {
	return sys.Platform.Relative(sys.expandHome(fromDir), sys.expandHome(to))
}

// expandHome replaces a leading "~" or "~user". Where there is no such home
// directory, CMake drops the name and what is left is relative.
func (sys System) expandHome(p string) string {
	if !strings.HasPrefix(p, "~") {
		return p
	}
	user, rest, _ := strings.Cut(p[1:], "/")
	if drive, after := cutRoot(p); drive != "" { // CMake first takes "~:" for a drive
		user, rest = drive[1:len(drive)-1], after
	}
	home, _ := sys.home(user)
	if user == "" {
		home, _ = sys.UserHome()
	}
	if home = strings.TrimSuffix(home, "/"); home == "" {
		home = "."
	}
	return home + "/" + rest
}

// UserHome returns the current user's home directory, from the environment.
func (sys System) UserHome() (string, bool) {
	if profile, ok := sys.Env.Lookup("USERPROFILE"); ok && sys.Platform == Windows {
		return profile, true
	}
	return sys.Env.Lookup("HOME")
}

// home returns the home directory of a user, or the current one's for "". It
// reads the password file itself, since os/user would tie programs to cgo.
func (sys System) home(user string) (string, bool) {
	if user == "" {
		return sys.Env.Lookup("HOME")
	}
	if sys.Platform == Windows {
		return "", false
	}
	passwd, err := os.ReadFile("/etc/passwd")
	if err != nil {
		return "", false
	}
	for line := range strings.Lines(string(passwd)) {
		if fields := strings.Split(line, ":"); len(fields) == 7 && fields[0] == user {
			return fields[5], true
		}
	}
	return "", false
}
