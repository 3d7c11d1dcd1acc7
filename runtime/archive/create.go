package archive

import (
	"archive/tar"
	"cmp"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path"
	"strings"

	"github.com/cm2go/cm2go/internal/dialect"
	"github.com/cm2go/cm2go/internal/runtime/host"
)

// run makes the archive. As in CMake, a path that cannot be read is reported
// and the others are still added, but such an archive replaces no other.
func (c *creation) run(h *host.Host) (found problems) {
	times, err := c.times(h)
	if err != nil {
		return problems{err}
	}
	out, err := newOutput(h, c.output)
	if err != nil {
		return problems{failure("write", c.output, err)}
	}
	defer out.discard()
	c.compression.Checksum = h.Version.Has(dialect.ZstdChecksum)
	archive, err := newWriter(out.file, c, localNow(h).Location())
	if err != nil {
		return problems{failure("write", c.output, err)}
	}
	p := packer{creation: c, h: h, out: out, archive: archive, times: times, buffer: make([]byte, bufferSize)}
	for _, name := range c.paths {
		if h.Platform.IsAbsolute(name) {
			name = h.Platform.Relative(h.Dir, name)
		}
		if name = strings.TrimSuffix(name, "/"); name != "" && !p.broken {
			found.add(p.addTree(name))
		}
	}
	err = archive.Close()
	if p.broken || len(found) > 0 && out.replaced != nil {
		return found
	}
	if err == nil {
		err = out.commit()
	}
	if err != nil {
		found.add(failure("write", c.output, err))
	}
	return found
}

// packer walks the paths of a creation.
type packer struct {
	*creation
	h       *host.Host
	out     *output
	archive writer
	times   memberTimes
	buffer  []byte
	broken  bool // a member is incomplete, so the archive is of no use
}

// addTree adds a path and all below it, and stops at the first failure.
func (p *packer) addTree(name string) error {
	info, err := p.h.Lstat(name)
	if err != nil {
		return failure("read", name, err)
	}
	// Zip and 7z have no member for the current directory, nor its prefix.
	prefix := name + "/"
	if name == "." && p.format.compressesMembers() {
		prefix = ""
	} else if err := p.add(name, info); err != nil {
		return err
	}
	if !info.IsDir() {
		return nil
	}
	children, err := p.h.Names(name)
	if err != nil {
		return failure("read", name, err)
	}
	for _, child := range children {
		if err := p.addTree(prefix + child); err != nil {
			return err
		}
	}
	return nil
}

func (p *packer) add(name string, info fs.FileInfo) error {
	if os.SameFile(info, p.out.replaced) {
		return nil
	}
	header, err := p.describe(name, info)
	if err != nil {
		return failure("read", name, err)
	}
	var content io.Reader = strings.NewReader("")
	if os.SameFile(info, p.out.staged) {
		// An archive inside the tree is a member of itself in CMake, with
		// whatever has reached the disk so far. Here that is nothing.
		name = name[:len(name)-len(info.Name())] + path.Base(p.out.target)
		header.Name, header.Size = name, 0
	} else if header.Size > 0 {
		file, err := p.h.Open(name)
		if err != nil {
			return failure("read", name, err)
		}
		defer file.Close()
		content = file
	}
	if p.verbose {
		fmt.Fprintln(p.h.Stdout, name)
	}
	if err := p.write(header, content); err != nil {
		p.broken = true
		return failure("add", name, err)
	}
	return nil
}

func (p *packer) describe(name string, info fs.FileInfo) (*tar.Header, error) {
	var target string
	if info.Mode()&fs.ModeSymlink != 0 {
		var err error
		if target, err = os.Readlink(p.h.Abs(name)); err != nil {
			return nil, err
		}
	}
	header, err := tar.FileInfoHeader(info, target)
	if err != nil {
		return nil, err
	}
	if header.Name = name; info.IsDir() {
		header.Name += "/"
	}
	header.ModTime = cmp.Or(p.times.modified, header.ModTime)
	header.AccessTime = cmp.Or(p.times.others, header.AccessTime)
	header.ChangeTime = cmp.Or(p.times.others, header.ChangeTime)
	return header, nil
}

func (p *packer) write(header *tar.Header, content io.Reader) error {
	if err := p.h.Context.Err(); err != nil {
		return err
	}
	member, err := p.archive.create(header)
	if err != nil {
		return err
	}
	n, err := io.CopyBuffer(member, stoppable{p.h.Context, io.LimitReader(content, header.Size)}, p.buffer)
	if err == nil && n < header.Size {
		return errors.New("the file shrank while it was read")
	}
	return err
}
