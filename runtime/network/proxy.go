package network

import (
	"cmp"
	"errors"
	"net"
	"net/netip"
	"net/url"
	"strings"
)

// proxyFor returns the proxy that the environment names for a URL, or nil.
// These are curl's rules: lower case wins, and loopback is no exception.
func proxyFor(u *url.URL, getenv func(string) string) (*url.URL, error) {
	either := func(name string) string { return cmp.Or(getenv(name), getenv(strings.ToUpper(name))) }
	text := getenv("http_proxy") // HTTP_PROXY can be set by a request to a CGI program
	if u.Scheme == "https" {
		text = either("https_proxy")
	}
	if text = cmp.Or(text, either("all_proxy")); text == "" || isExempt(u.Hostname(), either("no_proxy")) {
		return nil, nil
	}
	if !strings.Contains(text, "://") {
		text = "http://" + text
	}
	proxy, err := url.Parse(text)
	if err != nil || proxy.Hostname() == "" {
		return nil, failed(statusUnknownProxy, errors.New("the proxy's address cannot be parsed"))
	}
	switch proxy.Scheme {
	case "https":
	case "http", "socks5", "socks5h":
		proxy.Host = net.JoinHostPort(proxy.Hostname(), cmp.Or(proxy.Port(), "1080"))
	case "socks", "socks4", "socks4a":
		return nil, unsupported("a SOCKS 4 proxy")
	default:
		return nil, failed(statusNoConnection, errors.New("the proxy's scheme is unknown"))
	}
	return proxy, nil
}

// isExempt reports whether the value of no_proxy covers a host. It lists
// domains, addresses and networks, or is "*".
func isExempt(hostname, list string) bool {
	if list == "*" {
		return true
	}
	hostname = strings.ToLower(strings.TrimSuffix(hostname, "."))
	address, err := netip.ParseAddr(hostname)
	isAddress := err == nil
	for item := range strings.FieldsFuncSeq(strings.ToLower(list), func(r rune) bool { return r == ',' || isBlank(r) }) {
		item = strings.Trim(item, ".")
		if network, err := netip.ParsePrefix(item); err == nil && network.Contains(address) {
			return true
		}
		if hostname == item || !isAddress && strings.HasSuffix(hostname, "."+item) {
			return true
		}
	}
	return false
}
