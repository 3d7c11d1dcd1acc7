// Package network provides file(DOWNLOAD) and file(UPLOAD) for http, https and
// file URLs.
//
// CMake transfers with libcurl, and scripts read its status codes and texts, so
// every failure is mapped to those. Proxies, certificates and the netrc file
// come from the run's environment, not from that of the process.
package network

import (
	"encoding/hex"
	"errors"
	"fmt"
	"hash"
	"io"
	"os"
	"strings"

	"github.com/cm2go/cm2go/internal/limits"
	"github.com/cm2go/cm2go/internal/runtime/core"
	"github.com/cm2go/cm2go/internal/runtime/fileops"
	"github.com/cm2go/cm2go/internal/runtime/host"
	"github.com/cm2go/cm2go/internal/runtime/value"
)

// Family holds the commands of this package.
var Family = &core.Family{Commands: []core.Command{{Name: "file", Subcommands: []core.Command{
	{Name: "DOWNLOAD", Run: download, Min: 1},
	{Name: "UPLOAD", Run: upload, Min: 2},
}}}}

// download is file(DOWNLOAD).
func download(s *core.State, args []core.Value) error {
	o := newOptions(s, downloading, args[0].String())
	if err := o.parse(s, value.Texts(args[1:])); err != nil {
		return err
	}
	want := o.expected
	if want != nil && o.file == "" {
		return errors.New("an expected hash needs a file to download to")
	}
	if want != nil && want.isMetBy(s.Host, o.file) {
		o.setStatus(s, `0;"skipping download as file already exists with expected `+want.name+`"`)
		return nil
	}
	target, err := createTarget(s.Host, o.file)
	if err != nil {
		return err
	}
	defer target.Close()
	t, err := newTransfer(s, o)
	if err != nil {
		return err
	}
	if t.sink = target; want != nil {
		t.sink = io.MultiWriter(target, want.hash)
	}
	result, err := t.run()
	if err != nil {
		return err
	}
	if err := target.Close(); err != nil && result == statusOK {
		result = t.fail(statusWriteError, err)
	}
	o.setResult(s, result, t.log.String())
	switch {
	case want == nil:
	case result != statusOK:
		return fmt.Errorf("cannot check the hash of %q, because the download failed with status %d (%s)", o.file, result, result)
	case want.actual() != want.digest:
		return fmt.Errorf("%q has the wrong hash\n  expected: %s\n    actual: %s", o.file, want.digest, want.actual())
	}
	return nil
}

type nowhere struct{ io.Writer }

func (nowhere) Close() error { return nil }

// createTarget empties the file at once, as CMake does: scripts tell a failed
// download by its size.
func createTarget(h *host.Host, name string) (io.WriteCloser, error) {
	if name == "" {
		return nowhere{io.Discard}, nil
	}
	if dir := h.Platform.Dir(name); dir != "" && !h.Exists(dir) {
		if err := fileops.MakeDirectory(h.Abs(dir)); err != nil {
			return nil, fmt.Errorf("cannot create the directory %q: %s", dir, fileops.ErrorText(err))
		}
	}
	file, err := os.Create(h.Abs(name))
	if err != nil {
		return nil, fmt.Errorf("cannot write %q: %s", name, fileops.ErrorText(err))
	}
	return file, nil
}

// expectation is the hash that a download must have.
type expectation struct {
	name   string // as the status calls it
	hash   hash.Hash
	digest string
}

func (e *expectation) actual() string { return hex.EncodeToString(e.hash.Sum(nil)) }

func (e *expectation) isMetBy(h *host.Host, name string) bool {
	file, err := h.Open(name)
	if err != nil {
		return false
	}
	defer file.Close()
	defer e.hash.Reset()
	_, err = io.Copy(e.hash, file)
	return err == nil && e.actual() == e.digest
}

// upload is file(UPLOAD).
func upload(s *core.State, args []core.Value) error {
	o := newOptions(s, uploading, args[1].String())
	o.file = args[0].String()
	if err := o.parse(s, value.Texts(args[2:])); err != nil {
		return err
	}
	file, err := s.Host.Open(o.file)
	if err != nil {
		return fmt.Errorf("cannot read %q: %s", o.file, fileops.ErrorText(err))
	}
	file.Close()
	t, err := newTransfer(s, o)
	if err != nil {
		return err
	}
	var response excerpt
	t.sink = &response
	result, err := t.run()
	if err != nil {
		return err
	}
	var log string
	if response.text.Len() > 0 {
		log = "Response:\n" + response.text.String() + "\n"
	}
	o.setResult(s, result, log+"Debug:\n"+t.log.String()+"\n")
	return nil
}

// excerpt keeps as much of what is written as leaves room in one value.
type excerpt struct{ text strings.Builder }

func (e *excerpt) Write(p []byte) (int, error) {
	e.text.Write(p[:min(len(p), limits.ValueSize/4-e.text.Len())])
	return len(p), nil
}
