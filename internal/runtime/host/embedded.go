package host

import (
	"io/fs"
	"os"
	"path"
	"strings"
	"sync"
	"time"
)

// EmbeddedFile is a file that a program carries.
type EmbeddedFile struct {
	Path       string // absolute and clean
	Content    string
	Executable bool
}

type embedded struct {
	files   []EmbeddedFile
	program string

	once    sync.Once
	entries map[string]*entry
}

// Embed makes files appear, read-only, at their paths.
func (h *Host) Embed(files []EmbeddedFile) {
	if len(files) == 0 {
		return
	}
	h.embedded = &embedded{files: files, program: h.Self}
	if h.Guest {
		h.embedded.program, _ = os.Executable()
	}
}

func (e *embedded) find(fullPath string) *entry {
	e.once.Do(e.index)
	return e.entries[fullPath]
}

func (e *embedded) index() {
	// The files are as old as the program, so that IS_NEWER_THAN notices a rebuild.
	built := time.Unix(0, 0)
	if info, err := os.Stat(e.program); err == nil {
		built = info.ModTime()
	}
	e.entries = map[string]*entry{}
	for i := range e.files {
		name := e.files[i].Path
		child := &entry{name: path.Base(name), file: &e.files[i], built: built}
		for e.entries[name] == nil {
			e.entries[name] = child
			above := path.Dir(name)
			if above == name {
				break
			}
			parent := e.entries[above]
			if parent == nil {
				parent = &entry{name: path.Base(above), built: built}
			}
			parent.children = append(parent.children, child)
			name, child = above, parent
		}
	}
}

// entry is an embedded file, or a directory on the way to one. It is its own fs.FileInfo.
type entry struct {
	name     string
	file     *EmbeddedFile
	children []*entry
	built    time.Time
}

func (e *entry) Name() string       { return e.name }
func (e *entry) IsDir() bool        { return e.file == nil }
func (e *entry) ModTime() time.Time { return e.built }
func (e *entry) Sys() any           { return nil }

func (e *entry) Size() int64 {
	if e.IsDir() {
		return 0
	}
	return int64(len(e.file.Content))
}

func (e *entry) Mode() fs.FileMode {
	switch {
	case e.IsDir():
		return fs.ModeDir | 0o755
	case e.file.Executable:
		return 0o755
	}
	return 0o644
}

type openEntry struct {
	*strings.Reader
	entry *entry
}

func (f *openEntry) Close() error               { return nil }
func (f *openEntry) Stat() (fs.FileInfo, error) { return f.entry, nil }
