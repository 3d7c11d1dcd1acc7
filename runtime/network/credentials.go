package network

import (
	"cmp"
	"fmt"
	"net/url"
	"strings"

	"github.com/cm2go/cm2go/internal/dialect"
	"github.com/cm2go/cm2go/internal/runtime/paths"
)

// The values of NETRC.
const (
	netrcIgnored  = "IGNORED"
	netrcOptional = "OPTIONAL"
	netrcRequired = "REQUIRED"
)

type credentials struct{ user, password string }

func credentialsIn(u *url.URL) credentials {
	password, _ := u.User.Password()
	return credentials{u.User.Username(), password}
}

// loginFor returns the credentials to send to u. Those that the script gave go
// only to the server of the first URL, for which trusted is set.
func (t *transfer) loginFor(u, first *url.URL, trusted bool) (credentials, error) {
	login := credentialsIn(u)
	if trusted {
		login = cmp.Or(login, credentialsIn(first))
		if t.userPassword != "" {
			user, password, _ := strings.Cut(t.userPassword, ":")
			return credentials{user, cmp.Or(password, login.password)}, nil
		}
	}
	strict := t.netrc == netrcRequired && t.h.Version.Has(dialect.StrictNetrc)
	if t.netrc != netrcOptional && t.netrc != netrcRequired || login.password != "" && !strict {
		return login, nil
	}
	text, err := t.readNetrc()
	if err != nil && strict {
		return credentials{}, failed(statusReadError, fmt.Errorf("the netrc file is required: %w", err))
	}
	user := login.user
	if strict {
		user = ""
	}
	if found, ok := searchNetrc(string(text), u.Hostname(), user, trusted); ok {
		login = credentials{cmp.Or(login.user, found.user), found.password}
	}
	return login, nil
}

func (t *transfer) readNetrc() ([]byte, error) {
	if t.netrcFile != "" {
		return t.h.ReadFile(t.netrcFile)
	}
	if t.h.Platform != paths.Windows {
		return t.h.ReadFile(t.h.Env.Get("HOME") + "/.netrc")
	}
	home := cmp.Or(t.h.Env.Get("HOME"), t.h.Env.Get("USERPROFILE"))
	if t.h.Exists(home + "/.netrc") {
		return t.h.ReadFile(home + "/.netrc")
	}
	return t.h.ReadFile(home + "/_netrc")
}

// searchNetrc finds the first entry for a machine, and for a user unless that
// is "". The entry "default" counts only with useDefault.
func searchNetrc(text, machine, user string, useDefault bool) (credentials, bool) {
	var entry credentials
	applies := false
	for words := (netrcScanner{text}); ; {
		word, more := words.next()
		word = strings.ToLower(word)
		if !more || word == "machine" || word == "default" {
			if applies && (user == "" || entry.user == "" || entry.user == user) {
				return entry, true
			}
			if entry = (credentials{}); !more {
				return entry, false
			}
		}
		switch word {
		case "machine":
			name, _ := words.next()
			applies = strings.EqualFold(name, machine)
		case "default":
			applies = useDefault
		case "login":
			entry.user, _ = words.next()
		case "password":
			entry.password, _ = words.next()
		case "account":
			words.next()
		case "macdef":
			words.skipParagraph()
		}
	}
}

type netrcScanner struct{ rest string }

// next returns a word, which may be in quotes with backslash escapes.
func (s *netrcScanner) next() (word string, ok bool) {
	// A comment needs a line of its own, for a password may start with "#".
	for {
		trimmed := strings.TrimLeftFunc(s.rest, isBlank)
		startsLine := strings.Contains(s.rest[:len(s.rest)-len(trimmed)], "\n") || len(trimmed) == len(s.rest)
		if s.rest = trimmed; !startsLine || !strings.HasPrefix(trimmed, "#") {
			break
		}
		_, s.rest, _ = strings.Cut(s.rest, "\n")
	}
	if strings.HasPrefix(s.rest, `"`) {
		return s.quoted(), true
	}
	end := strings.IndexFunc(s.rest, isBlank)
	if end < 0 {
		end = len(s.rest)
	}
	word, s.rest = s.rest[:end], s.rest[end:]
	return word, word != ""
}

func (s *netrcScanner) quoted() string {
	var word []byte
	i := 1
	for ; i < len(s.rest) && s.rest[i] != '"'; i++ {
		c := s.rest[i]
		if c == '\\' && i+1 < len(s.rest) {
			i++
			c = s.rest[i]
			if control := strings.IndexByte("nrt", c); control >= 0 {
				c = "\n\r\t"[control]
			}
		}
		word = append(word, c)
	}
	s.rest = s.rest[min(i+1, len(s.rest)):]
	return string(word)
}

// skipParagraph passes the rest of a line, and those up to an empty one.
func (s *netrcScanner) skipParagraph() {
	_, s.rest, _ = strings.Cut(s.rest, "\n")
	for line := "-"; strings.TrimSpace(line) != ""; {
		line, s.rest, _ = strings.Cut(s.rest, "\n")
	}
}
