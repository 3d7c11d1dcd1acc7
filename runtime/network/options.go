package network

import (
	"crypto/tls"
	"fmt"
	"strings"
	"time"

	"github.com/cm2go/cm2go/internal/runtime/core"
	"github.com/cm2go/cm2go/internal/runtime/hashes"
	"github.com/cm2go/cm2go/internal/runtime/value"
)

// direction is the way that a transfer goes, as progress reports spell it.
type direction string

const (
	downloading direction = "download"
	uploading   direction = "upload"
)

// options are the arguments of either command, over the defaults that
// variables and the environment give.
type options struct {
	direction direction
	url, file string

	statusVariable, logVariable string
	showProgress                bool
	timeout, inactivityTimeout  time.Duration

	userPassword     string
	headers          []string
	netrc, netrcFile string

	tlsVersion, caFile string
	tlsVerify          value.Value // unset if nobody chose

	expected *expectation
	span     *span
}

// span is a range of bytes, in the script's own words.
type span struct{ first, last string }

func newOptions(s *core.State, d direction, url string) *options {
	setting := func(name string) value.Value {
		v := s.Lookup(name)
		if text, ok := s.Host.Env.Lookup(name); ok && !v.IsSet() {
			return value.Text(text)
		}
		return v
	}
	o := &options{
		direction:  d,
		url:        url,
		netrc:      s.Lookup("CMAKE_NETRC").String(),
		netrcFile:  s.Lookup("CMAKE_NETRC_FILE").String(),
		caFile:     s.Lookup("CMAKE_TLS_CAINFO").String(),
		tlsVerify:  setting("CMAKE_TLS_VERIFY"),
		tlsVersion: "1.2",
	}
	if version := setting("CMAKE_TLS_VERSION"); version.IsSet() {
		o.tlsVersion = version.String()
	}
	return o
}

// parse reads the options. Unlike in most commands, the word after a keyword
// is its value even if it is a keyword too.
func (o *options) parse(s *core.State, args []string) error {
	for i := 0; i < len(args); i++ {
		switch set := o.setter(args[i]); {
		case set != nil && i+1 == len(args):
			return fmt.Errorf("%s needs a value", args[i])
		case set != nil:
			i++
			if err := set(args[i]); err != nil {
				return err
			}
		case args[i] == "SHOW_PROGRESS":
			o.showProgress = true
		case o.direction == downloading && o.file == "":
			o.file = args[i]
		default:
			s.AuthorWarn(fmt.Sprintf("The argument %q is ignored.", args[i]))
		}
	}
	return nil
}

// setter returns what takes the value of a keyword, or nil for another word.
func (o *options) setter(keyword string) func(string) error {
	always := func(set func(string)) func(string) error {
		return func(text string) error { set(text); return nil }
	}
	into := func(field *string) func(string) error {
		return always(func(text string) { *field = text })
	}
	switch keyword {
	case "STATUS":
		return into(&o.statusVariable)
	case "LOG":
		return into(&o.logVariable)
	case "TIMEOUT":
		return always(func(text string) { o.timeout = seconds(text) })
	case "INACTIVITY_TIMEOUT":
		return always(func(text string) { o.inactivityTimeout = seconds(text) })
	case "USERPWD":
		return into(&o.userPassword)
	case "HTTPHEADER":
		return always(func(text string) { o.headers = append(o.headers, text) })
	case "NETRC":
		return into(&o.netrc)
	case "NETRC_FILE":
		return into(&o.netrcFile)
	case "TLS_VERSION":
		return into(&o.tlsVersion)
	case "TLS_VERIFY":
		return always(func(text string) { o.tlsVerify = value.Text(text) })
	case "TLS_CAINFO":
		return into(&o.caFile)
	}
	if o.direction == uploading {
		return nil
	}
	switch keyword {
	case "EXPECTED_MD5":
		return func(digest string) error { return o.expect("MD5", "sum", digest) }
	case "EXPECTED_HASH":
		return func(text string) error {
			algorithm, digest, ok := strings.Cut(text, "=")
			if !ok {
				return fmt.Errorf("EXPECTED_HASH must be ALGORITHM=DIGEST, not %q", text)
			}
			return o.expect(algorithm, "hash", digest)
		}
	case "RANGE_START":
		return always(func(text string) { o.span = &span{first: text} })
	case "RANGE_END":
		return always(func(text string) {
			if o.span == nil {
				o.span = &span{first: "0"}
			}
			o.span.last = text
		})
	}
	return nil
}

func (o *options) expect(algorithm, noun, digest string) error {
	hash, ok := hashes.New(algorithm)
	if !ok {
		return fmt.Errorf("unknown hash algorithm %q", algorithm)
	}
	o.expected = &expectation{algorithm + " " + noun, hash, strings.ToLower(digest)}
	return nil
}

// seconds reads the whole number that text starts with. Zero or less is no limit.
func seconds(text string) time.Duration {
	return time.Duration(value.Text(text).Atoi()) * time.Second
}

func (o *options) minimumTLS() (uint16, error) {
	switch o.tlsVersion {
	case "1.0":
		return tls.VersionTLS10, nil
	case "1.1":
		return tls.VersionTLS11, nil
	case "1.2":
		return tls.VersionTLS12, nil
	case "1.3":
		return tls.VersionTLS13, nil
	}
	return 0, fmt.Errorf("the TLS version must be 1.0, 1.1, 1.2 or 1.3, not %q", o.tlsVersion)
}

func (o *options) setStatus(s *core.State, text string) {
	if o.statusVariable != "" {
		s.Define(o.statusVariable, value.Text(text))
	}
}

func (o *options) setResult(s *core.State, result status, log string) {
	text := result.String()
	if (result == statusTLSConnect || result == statusCertificate) && !o.tlsVerify.IsSet() {
		text += verificationHint
	}
	o.setStatus(s, fmt.Sprintf(`%d;"%s"`, result, text))
	if o.logVariable != "" {
		s.Define(o.logVariable, value.Text(log))
	}
}
