package network

import (
	"context"
	"encoding/pem"
	"errors"
	"fmt"
	"io"
	"log"
	"net"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/cm2go/cm2go/internal/dialect"
	"github.com/cm2go/cm2go/internal/runtime/host"
	"github.com/cm2go/cm2go/internal/runtime/paths"
	"github.com/cm2go/cm2go/internal/runtime/value"
	"github.com/google/go-cmp/cmp"
)

// site answers each path in the way that its name says.
func site(w http.ResponseWriter, r *http.Request) {
	switch r.URL.Path {
	case "/digits":
		http.ServeContent(w, r, "", time.Time{}, strings.NewReader("0123456789"))
	case "/headers":
		for _, name := range []string{"Authorization", "Cookie", "Accept", "X-Token"} {
			fmt.Fprintf(w, "[%s]", strings.Join(r.Header[name], ","))
		}
	case "/login":
		user, password, _ := r.BasicAuth()
		fmt.Fprint(w, user, ":", password)
	case "/echo":
		body, _ := io.ReadAll(r.Body)
		fmt.Fprintf(w, "%s %s %d %s", r.Method, r.RequestURI, r.ContentLength, body)
	case "/found":
		http.Redirect(w, r, r.URL.Query().Get("to"), http.StatusFound)
	case "/see-other":
		http.Redirect(w, r, "/echo", http.StatusSeeOther)
	case "/loop":
		http.Redirect(w, r, "/loop", http.StatusFound)
	case "/stall":
		fmt.Fprint(w, "start")
		w.(http.Flusher).Flush()
		<-r.Context().Done()
	case "/short":
		w.Header().Set("Content-Length", "9")
		fmt.Fprint(w, "start")
	case "/nothing":
		panic(http.ErrAbortHandler)
	default:
		http.NotFound(w, r)
	}
}

func serve(t *testing.T, start func(*httptest.Server)) *httptest.Server {
	server := httptest.NewUnstartedServer(http.HandlerFunc(site))
	server.Config.ErrorLog = log.New(io.Discard, "", 0)
	start(server)
	t.Cleanup(server.Close)
	return server
}

func newTestTransfer(t *testing.T, o options, env ...string) (*transfer, *strings.Builder) {
	var received strings.Builder
	h := &host.Host{
		Context:  t.Context(),
		Version:  dialect.Default,
		Platform: paths.Native(),
		Dir:      filepath.ToSlash(t.TempDir()),
		Env:      host.NewEnv(paths.Native(), env),
	}
	return &transfer{options: &o, h: h, sink: &received, meter: meter{percent: -1}}, &received
}

func writeFile(t *testing.T, content string) string {
	name := filepath.ToSlash(t.TempDir()) + "/file"
	if err := os.WriteFile(name, []byte(content), 0o600); err != nil {
		t.Fatal(err)
	}
	return name
}

func TestHTTP(t *testing.T) {
	home, other := serve(t, (*httptest.Server).Start).URL, serve(t, (*httptest.Server).Start).URL
	secure := serve(t, (*httptest.Server).StartTLS)
	authority := writeFile(t, string(pem.EncodeToMemory(&pem.Block{Type: "CERTIFICATE", Bytes: secure.Certificate().Raw})))
	netrc := writeFile(t, "machine 127.0.0.1 login net password rc\n")
	anyMachine := writeFile(t, "default login any password where\n")
	payload := writeFile(t, "payload")
	secrets := []string{"Authorization: Bearer b", "cookie: c", "Accept:", "X-Token: 1", "X-Token: 2", "no header"}
	withLogin := strings.Replace(home, "//", "//u:p%40@", 1)

	listener, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		t.Fatal(err)
	}
	closed := "http://" + listener.Addr().String()
	listener.Close()

	for _, test := range []struct {
		name    string
		options options
		env     []string
		status  status
		want    string
	}{
		{name: "plain", options: options{url: home + "/digits"}, want: "0123456789"},
		{name: "no scheme", options: options{url: strings.TrimPrefix(home, "http://") + "/none/../digits"}, want: "0123456789"},
		{name: "range", options: options{url: home + "/digits", span: &span{"2", "4"}}, want: "234"},
		{name: "missing", options: options{url: home + "/none"}, status: statusHTTPError},
		{name: "refused", options: options{url: closed}, status: statusNoConnection},
		{name: "cut short", options: options{url: home + "/short"}, status: statusPartialFile, want: "start"},
		{name: "no answer", options: options{url: home + "/nothing"}, status: statusEmptyReply},
		{name: "redirect loop", options: options{url: home + "/loop"}, status: statusTooManyRedirects},
		{name: "redirect to a file", options: options{url: home + "/found?to=file://" + payload}, status: statusUnsupportedProtocol},

		{name: "headers", options: options{url: home + "/found?to=/headers", headers: secrets}, want: "[Bearer b][c][][1,2]"},
		{name: "headers elsewhere", options: options{url: home + "/found?to=" + other + "/headers", headers: secrets}, want: "[][][][1,2]"},
		{name: "USERPWD", options: options{url: home + "/found?to=/login", userPassword: "a:b:c"}, want: "a:b:c"},
		{name: "USERPWD elsewhere", options: options{url: home + "/found?to=" + other + "/login", userPassword: "a:b"}, want: ":"},
		{name: "login in URL", options: options{url: withLogin + "/found?to=" + home + "/login"}, want: "u:p@"},
		{name: "login in URL elsewhere", options: options{url: withLogin + "/found?to=" + other + "/login"}, want: ":"},
		{name: "netrc", options: options{url: home + "/login", netrc: netrcOptional, netrcFile: netrc}, want: "net:rc"},
		{name: "netrc ignored", options: options{url: home + "/login", netrcFile: netrc}, want: ":"},
		{name: "netrc default", options: options{url: home + "/login", netrc: netrcRequired, netrcFile: anyMachine}, want: "any:where"},
		{name: "netrc default elsewhere", options: options{url: home + "/found?to=" + other + "/login", netrc: netrcRequired, netrcFile: anyMachine}, want: ":"},

		{name: "proxy", options: options{url: closed + "/echo"}, env: []string{"http_proxy=" + home}, want: "GET " + closed + "/echo 0 "},
		{name: "no_proxy", options: options{url: home + "/echo"}, env: []string{"http_proxy=" + closed, "no_proxy=127.0.0.0/8"}, want: "GET /echo 0 "},
		{name: "tunnel refused", options: options{url: secure.URL}, env: []string{"https_proxy=" + home}, status: statusHTTPError},

		{name: "untrusted", options: options{url: secure.URL + "/digits"}, status: statusCertificate},
		{name: "unverified", options: options{url: secure.URL + "/digits", tlsVerify: value.Text("OFF")}, want: "0123456789"},
		{name: "TLS_CAINFO", options: options{url: secure.URL + "/digits", caFile: authority}, want: "0123456789"},
		{name: "SSL_CERT_FILE", options: options{url: secure.URL + "/digits"}, env: []string{"SSL_CERT_FILE=" + authority}, want: "0123456789"},
		{name: "SSL_CERT_DIR", options: options{url: secure.URL + "/digits"}, env: []string{"SSL_CERT_DIR=" + filepath.Dir(authority)}, want: "0123456789"},
		{name: "bad TLS_CAINFO", options: options{url: secure.URL, caFile: payload}, status: statusBadCAFile},
		{name: "not TLS", options: options{url: strings.Replace(home, "http", "https", 1)}, status: statusTLSConnect},

		{name: "upload", options: options{direction: uploading, file: payload, url: home + "/found?to=/echo"}, want: "PUT /echo 7 payload"},
		{name: "empty upload", options: options{direction: uploading, file: writeFile(t, ""), url: home + "/echo"}, want: "PUT /echo 0 "},
		{name: "upload, then see other", options: options{direction: uploading, file: payload, url: home + "/see-other"}, want: "GET /echo 0 "},
	} {
		t.Run(test.name, func(t *testing.T) {
			transfer, received := newTestTransfer(t, test.options, test.env...)
			status, err := transfer.run()
			if err != nil || status != test.status || received.String() != test.want {
				t.Errorf("got status %d, %q and error %v; want status %d and %q\n%s", status, received, err, test.status, test.want, &transfer.log)
			}
		})
	}
}

func TestTimeouts(t *testing.T) {
	url := serve(t, (*httptest.Server).Start).URL + "/stall"
	for _, o := range []options{{url: url, timeout: 50 * time.Millisecond}, {url: url, inactivityTimeout: 50 * time.Millisecond}} {
		transfer, _ := newTestTransfer(t, o)
		if status, err := transfer.run(); status != statusTimeout || err != nil {
			t.Errorf("got status %d and error %v, want a timeout", status, err)
		}
	}
}

type writerFunc func([]byte) (int, error)

func (f writerFunc) Write(p []byte) (int, error) { return f(p) }

func TestCancellation(t *testing.T) {
	transfer, _ := newTestTransfer(t, options{url: serve(t, (*httptest.Server).Start).URL + "/stall"})
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	transfer.h.Context = ctx
	transfer.sink = writerFunc(func(p []byte) (int, error) { cancel(); return len(p), nil })
	if _, err := transfer.run(); !errors.Is(err, context.Canceled) {
		t.Errorf("got the error %v, want the context's", err)
	}
}

func TestProgressAndLog(t *testing.T) {
	transfer, _ := newTestTransfer(t, options{url: serve(t, (*httptest.Server).Start).URL + "/digits", userPassword: "u:secret"})
	var reports []int
	transfer.meter.report = func(percent int) { reports = append(reports, percent) }
	if _, err := transfer.run(); err != nil {
		t.Fatal(err)
	}
	if diff := cmp.Diff([]int{0, 100}, reports); diff != "" {
		t.Errorf("progress (-want +got):\n%s", diff)
	}
	if log := transfer.log.String(); !strings.Contains(log, "HTTP/1.1 200 OK\n") || strings.Contains(log, "Authorization") {
		t.Errorf("log:\n%s", log)
	}
}
