package network

import (
	"errors"
	"strings"
	"testing"

	"github.com/cm2go/cm2go/internal/runtime/paths"
)

// outcome spells an error as the tables do.
func outcome(err error) string {
	if f, ok := errors.AsType[*failure](err); ok {
		return f.status.String()
	}
	return err.Error()
}

var urls = []struct{ text, want string }{
	{"HTTP://host/a/./b/../c#part", "http://host/a/c"},
	{"host:8080/a", "http://host:8080/a"},
	{"https:/host", "https://host"},
	{"http://[::1]:80/100%/a%2Fb|é?q=%zz", "http://[::1]:80/100%25/a%2Fb%7C%C3%A9?q=%zz"},
	{"host/?to=http://other/", "http://host/?to=http://other/"},
	{"http://host/a b", statusMalformedURL.String()},
	{"http://host:99999/", statusMalformedURL.String()},
	{"/absolute/path", statusMalformedURL.String()},
	{"sftp://host/", statusUnsupportedProtocol.String()},
	{"ftp://host/", "the URL scheme ftp is not supported by cm2go"},
}

func TestParseURL(t *testing.T) {
	for _, test := range urls {
		u, err := parseURL(test.text)
		if err != nil && outcome(err) != test.want || err == nil && u.String() != test.want {
			t.Errorf("parseURL(%q) = %v, %v; want %s", test.text, u, err, test.want)
		}
	}
}

func TestFilePath(t *testing.T) {
	for _, test := range []struct {
		platform   paths.Platform
		text, want string
	}{
		{paths.Linux, "file:///a b/%41%zz/../c?query", "/a b/c"},
		{paths.Linux, "file:///C:/a", "/C:/a"},
		{paths.Linux, "file://server/share", statusMalformedURL.String()},
		{paths.Linux, "file:///a%00", statusMalformedURL.String()},
		{paths.Windows, "file:///C:/a", "C:/a"},
		{paths.Windows, "file://C:/a", "C:/a"},
		{paths.Windows, "file://server/share/a", "//server/share/a"},
	} {
		got, err := filePath(test.text, test.platform)
		if err != nil {
			got = outcome(err)
		}
		if got != test.want {
			t.Errorf("filePath(%q, %v) = %q, want %q", test.text, test.platform, got, test.want)
		}
	}
}

func TestProxyFor(t *testing.T) {
	for _, test := range []struct{ url, env, want string }{
		{"http://host", "http_proxy=p", "http://p:1080"},
		{"http://host", "HTTP_PROXY=p", ""},
		{"https://host", "HTTPS_PROXY=upper https_proxy=lower:1", "http://lower:1"},
		{"https://host", "http_proxy=p ALL_PROXY=socks5://s", "socks5://s:1080"},
		{"http://a.host", "all_proxy=p NO_PROXY=other,.HOST", ""},
		{"http://ghost", "all_proxy=p no_proxy=host", "http://p:1080"},
		{"http://[::1]", "all_proxy=p no_proxy=::1", ""},
		{"http://host", "all_proxy=p no_proxy=*", ""},
	} {
		u, _ := parseURL(test.url)
		proxy, err := proxyFor(u, func(name string) string {
			_, rest, _ := strings.Cut(" "+test.env, " "+name+"=")
			setting, _, _ := strings.Cut(rest, " ")
			return setting
		})
		var got string
		if proxy != nil {
			got = proxy.String()
		}
		if err != nil || got != test.want {
			t.Errorf("the proxy of %s with %s is %q, %v; want %q", test.url, test.env, got, err, test.want)
		}
	}
}

const sampleNetrc = `# machine one login commented
machine one login first password #1
machine ONE
  login second account ignored
  password "two \"words\""
macdef init
machine two login macro

default login anybody password anything
`

func TestSearchNetrc(t *testing.T) {
	for _, test := range []struct {
		machine, user string
		want          credentials
	}{
		{"one", "", credentials{"first", "#1"}},
		{"one", "second", credentials{"second", `two "words"`}},
		{"one", "third", credentials{}},
		{"two", "", credentials{"anybody", "anything"}},
	} {
		if got, _ := searchNetrc(sampleNetrc, test.machine, test.user, true); got != test.want {
			t.Errorf("the entry for %q at %s is %q, want %q", test.user, test.machine, got, test.want)
		}
	}
}

// FuzzParsers only parses: nothing is fetched.
func FuzzParsers(f *testing.F) {
	for _, test := range urls {
		f.Add(test.text)
	}
	f.Add(sampleNetrc)
	f.Add("file://localhost/a%20b")
	f.Fuzz(func(t *testing.T, text string) {
		if u, err := parseURL(text); err == nil && u.Hostname() == "" {
			t.Errorf("%q was accepted with no host", text)
		}
		if schemeOf(text) == "file" {
			if path, err := filePath(text, paths.Windows); err == nil && path == "" {
				t.Errorf("%q was accepted with no path", text)
			}
		}
		if found, ok := searchNetrc(text, "one", "", true); !ok && found != (credentials{}) {
			t.Errorf("no entry, but the credentials %q", found)
		}
	})
}
