package network

// status is the outcome of a transfer. Scripts compare both its number and its
// text, which are libcurl's.
type status int

const (
	statusOK                  status = 0
	statusUnsupportedProtocol status = 1
	statusMalformedURL        status = 3
	statusUnknownProxy        status = 5
	statusUnknownHost         status = 6
	statusNoConnection        status = 7
	statusPartialFile         status = 18
	statusHTTPError           status = 22
	statusWriteError          status = 23
	statusReadError           status = 26
	statusTimeout             status = 28
	statusBadRange            status = 33
	statusTLSConnect          status = 35
	statusRangeBeyondEnd      status = 36
	statusUnreadableFile      status = 37
	statusTooManyRedirects    status = 47
	statusEmptyReply          status = 52
	statusReceiveError        status = 56
	statusCertificate         status = 60
	statusBadCAFile           status = 77
	statusProxyHandshake      status = 97
)

var statusTexts = [...]string{
	statusOK:                  "No error",
	statusUnsupportedProtocol: "Unsupported protocol",
	statusMalformedURL:        "URL using bad/illegal format or missing URL",
	statusUnknownProxy:        "Could not resolve proxy name",
	statusUnknownHost:         "Could not resolve hostname",
	statusNoConnection:        "Could not connect to server",
	statusPartialFile:         "Transferred a partial file",
	statusHTTPError:           "HTTP response code said error",
	statusWriteError:          "Failed writing received data to disk/application",
	statusReadError:           "Failed to open/read local data from file/application",
	statusTimeout:             "Timeout was reached",
	statusBadRange:            "Requested range was not delivered by the server",
	statusTLSConnect:          "SSL connect error",
	statusRangeBeyondEnd:      "Could not resume download",
	statusUnreadableFile:      "Could not read a file:// file",
	statusTooManyRedirects:    "Number of redirects hit maximum amount",
	statusEmptyReply:          "Server returned nothing (no headers, no data)",
	statusReceiveError:        "Failure when receiving data from the peer",
	statusCertificate:         "SSL peer certificate or SSH remote key was not OK",
	statusBadCAFile:           "Problem with the SSL CA cert (path? access rights?)",
	statusProxyHandshake:      "proxy handshake error",
}

// verificationHint ends the status of a TLS failure if nobody asked for verification.
const verificationHint = ".  If this is due to https certificate verification failure, " +
	"one may set environment variable CMAKE_TLS_VERIFY=0 to suppress it."

func (s status) String() string { return statusTexts[s] }

// failure is an error whose status is known.
type failure struct {
	status status
	cause  error
}

func (f *failure) Error() string { return f.cause.Error() }
func (f *failure) Unwrap() error { return f.cause }

func failed(s status, cause error) error { return &failure{s, cause} }

// unsupported is an error for what CMake can do and we cannot. It stops the
// script, since any status would pass for a fault of the server.
type unsupported string

func (u unsupported) Error() string { return string(u) + " is not supported by cm2go" }
