package network

import (
	"context"
	"errors"
	"fmt"
	"io"
	"math"
	"strings"
	"sync"
	"time"

	"github.com/cm2go/cm2go/internal/runtime/core"
	"github.com/cm2go/cm2go/internal/runtime/host"
)

// transfer is one download or upload.
type transfer struct {
	*options
	h          *host.Host
	minimumTLS uint16
	sink       io.Writer // takes the download, or the server's answer to an upload
	log        strings.Builder
	meter      meter
	ctx        context.Context
}

func newTransfer(s *core.State, o *options) (*transfer, error) {
	minimumTLS, err := o.minimumTLS()
	if err != nil {
		return nil, err
	}
	switch o.netrc {
	case "", netrcIgnored, netrcOptional, netrcRequired:
	default:
		return nil, fmt.Errorf("NETRC must be IGNORED, OPTIONAL or REQUIRED, not %q", o.netrc)
	}
	t := &transfer{options: o, h: s.Host, minimumTLS: minimumTLS}
	t.meter.percent = -1
	if o.showProgress {
		t.meter.report = func(percent int) {
			s.Status(fmt.Sprintf("[%s %d%% complete]", o.direction, percent))
			s.Host.Flush()
		}
	}
	return t, nil
}

// run performs the transfer. The error is for what must stop the script.
func (t *transfer) run() (status, error) {
	ctx, cancel := context.WithCancel(t.h.Context)
	defer cancel()
	t.ctx = ctx
	if t.timeout > 0 {
		defer time.AfterFunc(t.timeout, cancel).Stop()
	}
	if t.inactivityTimeout > 0 {
		t.meter.patience, t.meter.idle = t.inactivityTimeout, time.AfterFunc(t.inactivityTimeout, cancel)
	}
	err := t.perform()
	t.meter.stop()

	if stopped := t.h.Context.Err(); stopped != nil {
		return 0, stopped
	}
	if lack, ok := errors.AsType[unsupported](err); ok {
		return 0, lack
	}
	switch known, isKnown := errors.AsType[*failure](err); {
	case err == nil:
		return statusOK, nil
	case ctx.Err() != nil:
		return t.fail(statusTimeout, errors.New("the transfer timed out")), nil
	case isKnown:
		return t.fail(known.status, err), nil
	case errors.Is(err, io.ErrUnexpectedEOF):
		return t.fail(statusPartialFile, err), nil
	}
	return t.fail(statusReceiveError, err), nil
}

func (t *transfer) perform() error {
	if schemeOf(t.url) != "file" {
		u, err := parseURL(t.url)
		if err != nil {
			return err
		}
		return t.exchange(u)
	}
	path, err := filePath(t.url, t.h.Platform)
	if err != nil {
		return err
	}
	if t.direction == uploading {
		return t.putFile(path)
	}
	return t.getFile(path)
}

func (t *transfer) fail(s status, cause error) status {
	fmt.Fprintln(&t.log, cause)
	return s
}

// receive copies and logs. The size is for progress, and 0 or less if it is not
// known or not the one to report.
func (t *transfer) receive(sink io.Writer, source io.Reader, size int64) error {
	n, err := io.CopyBuffer(statusWriter{sink}, t.metered(source, size), make([]byte, t.stepSize()))
	if n > 0 {
		fmt.Fprintf(&t.log, "[%d bytes data]\n", n)
	}
	return err
}

// stepSize is how much to copy at a time. For a file URL it decides which
// percentages are reported, so with progress it is curl's.
func (t *transfer) stepSize() int {
	switch {
	case !t.showProgress:
		return 128 << 10
	case t.direction == uploading:
		return 64<<10 - 1
	}
	return 16<<10 - 1
}

// statusWriter tells a failure to write from a failure to read.
type statusWriter struct{ w io.Writer }

func (s statusWriter) Write(p []byte) (int, error) {
	n, err := s.w.Write(p)
	if err != nil {
		return n, failed(statusWriteError, err)
	}
	return n, nil
}

// meter reports progress and watches for inactivity. It has a lock because
// package http sends an upload from a goroutine that can outlive the request.
type meter struct {
	mutex    sync.Mutex
	report   func(percent int) // or nil
	percent  int               // as last reported
	idle     *time.Timer       // or nil
	patience time.Duration
}

// advance notes activity, and that so much of the total is done.
func (m *meter) advance(done, total int64) {
	m.mutex.Lock()
	defer m.mutex.Unlock()
	if m.idle != nil {
		m.idle.Reset(m.patience)
	}
	if m.report == nil || total <= 0 {
		return
	}
	if percent := min(int(math.Round(float64(done)/float64(total)*100)), 100); percent != m.percent {
		m.percent = percent
		m.report(percent)
	}
}

func (m *meter) stop() {
	m.mutex.Lock()
	defer m.mutex.Unlock()
	if m.idle != nil {
		m.idle.Stop()
	}
	m.report, m.idle = nil, nil
}

type meteredReader struct {
	t           *transfer
	source      io.Reader
	done, total int64
}

func (t *transfer) metered(source io.Reader, total int64) io.Reader {
	return &meteredReader{t: t, source: source, total: total}
}

func (r *meteredReader) Read(p []byte) (int, error) {
	if err := r.t.ctx.Err(); err != nil {
		return 0, err
	}
	n, err := r.source.Read(p)
	if n > 0 {
		r.done += int64(n)
		r.t.meter.advance(r.done, r.total)
	}
	return n, err
}

// openSource opens the file to upload. Its size is -1 if it is not known.
func (t *transfer) openSource() (file host.File, size int64, err error) {
	if file, err = t.h.Open(t.file); err != nil {
		return nil, 0, failed(statusReadError, err)
	}
	info, err := file.Stat()
	switch {
	case err != nil || info.IsDir():
		file.Close()
		return nil, 0, failed(statusReadError, fmt.Errorf("cannot read %q", t.file))
	case !info.Mode().IsRegular():
		return file, -1, nil
	}
	return file, info.Size(), nil
}
