package network

import (
	"context"
	"crypto/tls"
	"errors"
	"fmt"
	"io"
	"maps"
	"net"
	"net/http"
	"net/http/httptrace"
	"net/url"
	"slices"
	"strings"
	"sync/atomic"
	"time"
)

const (
	maxRedirects   = 30
	connectTimeout = 5 * time.Minute
	maxHeaderSize  = 300 << 10

	// userAgent is what CMake sends. Some download sites answer it with the
	// file, and anything else with a page for browsers.
	userAgent = "curl/8.10.1"
)

// exchange performs an HTTP transfer. It follows redirects itself, because
// http.Client passes credentials on to subdomains and to other ports, and turns
// a redirected PUT into a GET.
func (t *transfer) exchange(first *url.URL) error {
	method := http.MethodGet
	if t.direction == uploading {
		method = http.MethodPut
	}
	u := first
	for range maxRedirects + 1 {
		response, err := t.roundTrip(method, u, first)
		if err != nil {
			return err
		}
		location := response.Header.Get("Location")
		if response.StatusCode/100 != 3 || location == "" {
			defer response.Body.Close()
			return t.accept(response)
		}
		response.Body.Close()
		if u, err = resolveURL(u, location); err != nil {
			return err
		}
		if response.StatusCode == http.StatusSeeOther {
			method = http.MethodGet
		}
	}
	return failed(statusTooManyRedirects, fmt.Errorf("gave up after %d redirects", maxRedirects))
}

// accept takes the final response.
func (t *transfer) accept(response *http.Response) error {
	if response.StatusCode >= 400 {
		return httpError(response)
	}
	size := response.ContentLength
	if t.direction == uploading {
		size = 0
	}
	t.meter.advance(0, size)
	return t.receive(t.sink, response.Body, size)
}

func httpError(response *http.Response) error {
	//lint:ignore ST1005 Scripts search the log for this line of curl's.
	return failed(statusHTTPError, fmt.Errorf("The requested URL returned error: %d", response.StatusCode))
}

// roundTrip sends one request, on a connection of its own.
func (t *transfer) roundTrip(method string, u, first *url.URL) (*http.Response, error) {
	proxy, err := proxyFor(u, t.h.Env.Get)
	if err != nil {
		return nil, err
	}
	transport := &http.Transport{
		Proxy:                  http.ProxyURL(proxy),
		OnProxyConnectResponse: checkTunnel,
		DialContext:            (&net.Dialer{Timeout: connectTimeout}).DialContext,
		DisableCompression:     true, // the bytes are wanted as they are
		DisableKeepAlives:      true,
		ForceAttemptHTTP2:      true,
		MaxResponseHeaderBytes: maxHeaderSize,
	}
	if u.Scheme == "https" || proxy != nil && proxy.Scheme == "https" {
		if transport.TLSClientConfig, err = t.tlsConfig(); err != nil {
			return nil, err
		}
	}
	var seen milestones
	request := (&http.Request{Method: method, URL: u}).WithContext(httptrace.WithClientTrace(t.ctx, seen.trace()))
	if err := t.setHeaders(request, first); err != nil {
		return nil, err
	}
	if method == http.MethodPut {
		if err := t.setBody(request); err != nil {
			return nil, err
		}
	}
	fmt.Fprintf(&t.log, "%s %s%s\n", method, originOf(u), u.RequestURI())
	response, err := transport.RoundTrip(request)
	if err != nil {
		return nil, seen.explain(err, proxy != nil)
	}
	t.meter.advance(0, 0)
	t.logResponse(response)
	return response, nil
}

func checkTunnel(_ context.Context, _ *url.URL, _ *http.Request, response *http.Response) error {
	if response.StatusCode >= 400 {
		return httpError(response)
	}
	return nil
}

func (t *transfer) setHeaders(request *http.Request, first *url.URL) error {
	header := http.Header{"Accept": {"*/*"}, "User-Agent": {userAgent}}
	if t.direction == uploading {
		header.Del("User-Agent")
	}
	if t.span != nil {
		header.Set("Range", "bytes="+t.span.first+"-"+t.span.last)
	}
	request.Header = header
	trusted := originOf(request.URL) == originOf(first)
	login, err := t.loginFor(request.URL, first, trusted)
	if err != nil {
		return err
	}
	if login != (credentials{}) {
		request.SetBasicAuth(login.user, login.password)
	}
	for name, values := range parseHeaders(t.headers) {
		switch {
		case !trusted && (name == "Authorization" || name == "Cookie" || name == "Host"):
		case name == "Host" && len(values) > 0:
			request.Host = values[0]
		default:
			header[name] = values
		}
	}
	if len(header["User-Agent"]) == 0 {
		header.Set("User-Agent", "") // or package http sends its own
	}
	return nil
}

// parseHeaders reads the values of HTTPHEADER. "Name:" takes a usual header
// away, "Name;" sends an empty one, and a line that is no header is ignored.
func parseHeaders(lines []string) http.Header {
	header := http.Header{}
	for _, line := range lines {
		name, value, ok := strings.Cut(line, ":")
		isEmpty := false
		if !ok {
			name, isEmpty = strings.CutSuffix(strings.TrimSpace(line), ";")
		}
		if !ok && !isEmpty || name == "" || strings.Trim(name, alphanumeric+"!#$%&'*+-.^_`|~") != "" {
			continue
		}
		name = http.CanonicalHeaderKey(name)
		if value = strings.TrimSpace(value); value != "" || isEmpty {
			header.Add(name, value)
		} else if header[name] == nil {
			header[name] = nil
		}
	}
	return header
}

func (t *transfer) setBody(request *http.Request) error {
	source, size, err := t.openSource()
	if err != nil {
		return err
	}
	if size == 0 { // with a body, package http would take zero for "unknown"
		return source.Close()
	}
	request.ContentLength = size
	request.Body = struct {
		io.Reader
		io.Closer
	}{t.metered(source, size), source}
	return nil
}

func (t *transfer) logResponse(response *http.Response) {
	fmt.Fprintln(&t.log, strings.Replace(response.Proto, "2.0", "2", 1), response.Status)
	for _, name := range slices.Sorted(maps.Keys(response.Header)) {
		for _, value := range response.Header[name] {
			fmt.Fprintf(&t.log, "%s: %s\n", name, value)
		}
	}
	t.log.WriteByte('\n')
}

// milestones records how far a request came. Package http does not export the
// types of most of its errors, and this tells them apart.
type milestones struct{ handshakeFailed, answered atomic.Bool }

func (m *milestones) trace() *httptrace.ClientTrace {
	return &httptrace.ClientTrace{
		TLSHandshakeDone:     func(_ tls.ConnectionState, err error) { m.handshakeFailed.Store(err != nil) },
		GotFirstResponseByte: func() { m.answered.Store(true) },
	}
}

// explain gives a status to the failure of a request.
func (m *milestones) explain(err error, proxied bool) error {
	_, isKnown := errors.AsType[*failure](err)
	_, isDNS := errors.AsType[*net.DNSError](err)
	_, isCertificate := errors.AsType[*tls.CertificateVerificationError](err)
	operation, isOperation := errors.AsType[*net.OpError](err)
	switch {
	case isKnown:
		return err
	case isDNS && proxied:
		return failed(statusUnknownProxy, err)
	case isDNS:
		return failed(statusUnknownHost, err)
	case isCertificate:
		return failed(statusCertificate, err)
	case m.handshakeFailed.Load():
		return failed(statusTLSConnect, err)
	case isOperation && operation.Timeout():
		return failed(statusTimeout, err)
	case isOperation && (operation.Op == "dial" || operation.Op == "proxyconnect"):
		return failed(statusNoConnection, err)
	case isOperation && strings.HasPrefix(operation.Op, "socks"):
		return failed(statusProxyHandshake, err)
	case isOperation:
		return failed(statusReceiveError, err)
	case m.answered.Load():
		return failed(statusUnsupportedProtocol, err) // it was not HTTP
	}
	return failed(statusEmptyReply, err)
}
