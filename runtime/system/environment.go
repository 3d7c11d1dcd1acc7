package system

import (
	"cmp"
	"errors"
	"os"
	"strings"

	"github.com/cm2go/cm2go/internal/runtime/host"
	"github.com/cm2go/cm2go/internal/runtime/paths"
)

func hostName() string {
	name, _ := os.Hostname()
	return cmp.Or(name, "localhost")
}

// qualify returns the longest name that starts with this machine's and that a
// hosts file gives to an address other than loopback. Asking DNS as well would
// link the network stack into every program that counts processors.
func qualify(name, hosts string) string {
	best := name
	for line := range strings.Lines(hosts) {
		line, _, _ = strings.Cut(line, "#")
		fields := strings.Fields(line)
		if len(fields) < 2 || strings.HasPrefix(fields[0], "127.") || fields[0] == "::1" {
			continue
		}
		if strings.HasPrefix(fields[1], name+".") && len(fields[1]) > len(best) {
			best = fields[1]
		}
	}
	return best
}

// localeCharset names the character set of the locale that the environment selects.
func localeCharset(h *host.Host) string {
	locale := cmp.Or(h.Env.Get("LC_ALL"), h.Env.Get("LC_CTYPE"), h.Env.Get("LANG"))
	locale, _, _ = strings.Cut(locale, "@")
	language, charset, _ := strings.Cut(locale, ".")
	plain := strings.ToLower(strings.ReplaceAll(charset, "-", ""))
	switch {
	case h.Platform == paths.Windows:
		return "UTF-8"
	case h.Platform == paths.Darwin:
		return cmp.Or(charset, "US-ASCII")
	case charset == "" || !h.Exists("/usr/lib/locale/"+language+"."+plain) && !h.Exists("/usr/lib/locale/locale-archive"):
		// A locale that is not installed leaves the C locale in force.
		return "ANSI_X3.4-1968"
	case plain == "utf8":
		return "UTF-8"
	}
	return charset
}

func msystemPrefix(h *host.Host) (string, error) {
	if h.Env.Get("MSYSTEM") == "" {
		return "", nil
	}
	if prefix := h.Platform.ToSlashes(h.Env.Get("MSYSTEM_PREFIX")); h.IsDir(prefix) {
		return prefix, nil
	}
	return "", errors.New("the key MSYSTEM_PREFIX is not supported by cm2go unless the environment variable of that name is a directory")
}
