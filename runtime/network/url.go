package network

import (
	"cmp"
	"errors"
	"fmt"
	"net"
	"net/url"
	"strconv"
	"strings"

	"github.com/cm2go/cm2go/internal/runtime/paths"
)

const alphanumeric = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789"

// schemeOf returns the scheme in lower case, or "" for text such as
// "host:8080/path", since only a slash after the colon makes one.
func schemeOf(text string) string {
	scheme, _, ok := strings.Cut(text, ":/")
	if !ok || strings.Trim(scheme, alphanumeric+"+-.") != "" {
		return ""
	}
	return strings.ToLower(scheme)
}

func malformed(why string) error { return failed(statusMalformedURL, errors.New("the URL "+why)) }

func isBlank(r rune) bool { return r <= ' ' || r == 0x7f }

// parseURL reads a URL that is not a file's, as leniently as curl does.
func parseURL(text string) (*url.URL, error) {
	if strings.ContainsFunc(text, isBlank) {
		return nil, malformed("has a space or a control character")
	}
	scheme := schemeOf(text)
	switch {
	case scheme != "":
		text = text[len(scheme)+len(":/"):]
		text = strings.TrimPrefix(strings.TrimPrefix(text, "/"), "/")
	case strings.HasPrefix(text, "ftp."):
		scheme = "ftp"
	default:
		scheme = "http"
	}
	return resolveURL(new(url.URL), scheme+"://"+text)
}

// resolveURL reads a reference relative to base, and checks that we can fetch it.
func resolveURL(base *url.URL, reference string) (*url.URL, error) {
	reference, _, _ = strings.Cut(reference, "#")
	// Package url is stricter about a path than servers are, and about a query not at all.
	reference, query, hasQuery := strings.Cut(reference, "?")
	if reference = escapeStrays(reference); hasQuery {
		reference += "?" + strings.ReplaceAll(query, " ", "+")
	}
	u, err := base.Parse(reference)
	if err != nil {
		return nil, malformed("cannot be parsed") // the error would quote a password
	}
	switch u.Scheme {
	case "http", "https":
	case "ftp", "ftps":
		return nil, unsupported("the URL scheme " + u.Scheme)
	default:
		return nil, failed(statusUnsupportedProtocol, fmt.Errorf("the URL scheme %q cannot be used here", u.Scheme))
	}
	if _, err := strconv.ParseUint(portOf(u), 10, 16); err != nil || u.Hostname() == "" {
		return nil, malformed("has no valid host and port")
	}
	return u, nil
}

// escapeStrays percent-encodes the bytes that a URL may not hold.
func escapeStrays(text string) string {
	var escaped strings.Builder
	for i := range len(text) {
		if _, isEscape := escapeAt(text, i); isEscape || strings.IndexByte(alphanumeric+"-._~!$&'()*+,;=:@/[]", text[i]) >= 0 {
			escaped.WriteByte(text[i])
		} else {
			fmt.Fprintf(&escaped, "%%%02X", text[i])
		}
	}
	return escaped.String()
}

// escapeAt decodes the %XX at a place, if there is one.
func escapeAt(text string, i int) (byte, bool) {
	if text[i] != '%' || i+3 > len(text) {
		return 0, false
	}
	b, err := strconv.ParseUint(text[i+1:i+3], 16, 8)
	return byte(b), err == nil
}

func portOf(u *url.URL) string {
	if u.Scheme == "https" {
		return cmp.Or(u.Port(), "443")
	}
	return cmp.Or(u.Port(), "80")
}

// originOf names the server that may be trusted with the same credentials.
func originOf(u *url.URL) string {
	return u.Scheme + "://" + net.JoinHostPort(strings.ToLower(u.Hostname()), portOf(u))
}

// filePath returns the file that a file URL names.
func filePath(text string, platform paths.Platform) (string, error) {
	if strings.HasPrefix(text, "file://") { // CMake forgives spaces only in this spelling
		text = strings.ReplaceAll(text, " ", "%20")
	}
	if strings.ContainsFunc(text, isBlank) {
		return "", malformed("has a space or a control character")
	}
	path := text[len("file:"):]
	if end := strings.IndexAny(path, "?#"); end >= 0 {
		path = path[:end]
	}
	if authority, ok := strings.CutPrefix(path, "//"); ok {
		server, rest, hasPath := strings.Cut(authority, "/")
		switch {
		case hasPath && (server == "" || server == "127.0.0.1" || strings.EqualFold(server, "localhost")):
			path = "/" + rest
		case platform == paths.Windows && hasDrive(authority):
			path = "/" + authority
		case platform == paths.Windows && hasPath:
			return unescapePath(path) // a share
		default:
			return "", malformed("names a file on another host")
		}
	}
	path, err := unescapePath(path)
	if err != nil {
		return "", err
	}
	if platform == paths.Windows && hasDrive(path[1:]) {
		path = path[1:]
	}
	return path, nil
}

func hasDrive(path string) bool { return len(path) >= 2 && path[1] == ':' }

// unescapePath decodes an absolute path. Its ".." goes by the text, not by the disk.
func unescapePath(path string) (string, error) {
	u := &url.URL{}
	u.Path, _ = url.PathUnescape(escapeStrays(path)) // no stray % is left to fail on
	if strings.Contains(u.Path, "\x00") {
		return "", malformed("has a NUL byte")
	}
	return u.ResolveReference(u).Path, nil
}
