package sources

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"maps"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"github.com/cm2go/cm2go/internal/dialect"
	"github.com/cm2go/cm2go/internal/dryrun"
	"github.com/cm2go/cm2go/internal/frontend"
	"github.com/cm2go/cm2go/internal/limits"
	"github.com/cm2go/cm2go/internal/runtime/language"
	"github.com/cm2go/cm2go/internal/runtime/modules"
)

// maxFiles bounds the files of one program.
const maxFiles = 50_000

var errNoScript = errors.New("no script was named")

// A collector holds the files found so far. Its paths are absolute, with
// forward slashes.
type collector struct {
	root, workDir string
	cmakeRoot     string // "" while cm2go's own modules serve
	rootOnPath    func() (string, bool)
	version       dialect.Version
	runner        *dryrun.Runner
	entries       []*File
	embedded      map[*File]bool
	loaded        map[fileKey]*File
	globs         map[globKey][]string

	// The results of following, which starts over if an installation is needed.
	taken  map[*File]bool
	misses map[place]miss
	// supplier is the installation to turn to. Following stops once there is one.
	supplier string
	walked   map[*File]bool
	// moduleVisits is to standard modules what follower.visited is to a script's
	// own files. It is shared, or many scripts would each walk them in full.
	moduleVisits map[place]bool
	// guessed holds the definitions that have been walked with unknown arguments.
	guessed map[place]bool
}

// fileKey tells files apart: a script may also lie among the standard modules.
type fileKey struct {
	path   string
	module bool
}

// place is a line of a listfile.
type place struct {
	file *File
	line int
}

// newCollector reads the entry scripts and the embedded files.
func newCollector(request Request) (*collector, error) {
	workDir, err := os.Getwd()
	if err != nil {
		return nil, err
	}
	c := &collector{
		workDir: filepath.ToSlash(workDir), version: request.Version,
		embedded: map[*File]bool{}, loaded: map[fileKey]*File{}, globs: map[globKey][]string{},
	}
	c.rootOnPath = sync.OnceValues(func() (string, bool) {
		return modules.FindRoot(cmp.Or(request.SearchPath, os.Getenv("PATH")))
	})
	c.root = path.Dir(c.absolute(request.Scripts[0]))
	for _, script := range request.Scripts {
		entry, err := c.load(c.absolute(script))
		if err != nil {
			return nil, fmt.Errorf("cannot read the script %s: %w", script, cause(err))
		}
		entry.Name = script
		entry.parse()
		c.entries = append(c.entries, entry)
		if request.Version == 0 {
			c.version = max(c.version, dialect.Default)
			if entry.Tree != nil {
				c.version = max(c.version, language.DialectFor(entry.Tree.MinimumVersion()))
			}
		}
	}
	c.runner = dryrun.New(c.version, workAnchor.mark(c.root))
	for _, pattern := range request.Embed {
		if err := c.embed(pattern); err != nil {
			return nil, fmt.Errorf("--embed %s: %w", pattern, err)
		}
	}
	return c, nil
}

// cause drops the operation and the path from an error of package os.
func cause(err error) error {
	if pathError, ok := errors.AsType[*os.PathError](err); ok {
		return pathError.Err
	}
	return err
}

func (c *collector) absolute(name string) string {
	if !filepath.IsAbs(name) {
		name = filepath.Join(c.workDir, name)
	}
	return filepath.ToSlash(filepath.Clean(name))
}

// display spells a path for the person who builds: from the current directory,
// unless that is the long way round.
func (c *collector) display(disk string) string {
	if rel, ok := relative(c.workDir, disk); ok && !strings.HasPrefix(rel, "../../../") {
		return rel
	}
	return disk
}

// load reads one of the program's own files, once.
func (c *collector) load(disk string) (*File, error) {
	rel, ok := relative(c.root, disk)
	if !ok {
		return nil, errors.New("it is on another drive than the first script")
	}
	return c.read(fileKey{path: rel}, disk)
}

// loadModule reads a file below CMAKE_ROOT, or returns nil.
func (c *collector) loadModule(rel string) *File {
	if c.cmakeRoot != "" {
		if disk := path.Join(c.cmakeRoot, rel); isFile(disk) {
			file, _ := c.read(fileKey{rel, true}, disk) // reported as a missing module
			return file
		}
		return nil
	}
	source, ok := modules.Own(strings.TrimPrefix(rel, "Modules/"))
	if !ok {
		return nil
	}
	key := fileKey{rel, true}
	if c.loaded[key] == nil {
		c.loaded[key] = &File{Path: rel, Module: true, Name: rel, Content: source}
	}
	return c.loaded[key]
}

func (c *collector) read(key fileKey, disk string) (*File, error) {
	if file := c.loaded[key]; file != nil {
		return file, nil
	}
	if len(c.loaded) >= maxFiles {
		return nil, fmt.Errorf("the program has more files than the limit of %d", maxFiles)
	}
	reader, err := os.Open(disk)
	if err != nil {
		return nil, err
	}
	defer reader.Close()
	info, err := reader.Stat()
	if err != nil {
		return nil, err
	}
	var content strings.Builder
	if info.Size() <= limits.FileSize {
		content.Grow(int(info.Size()))
		if _, err := io.Copy(&content, io.LimitReader(reader, limits.FileSize+1)); err != nil {
			return nil, err
		}
	}
	if info.Size() > limits.FileSize || content.Len() > limits.FileSize {
		return nil, fmt.Errorf("it is larger than the limit of %d bytes", limits.FileSize)
	}
	file := &File{
		Path: key.path, Module: key.module, Disk: disk, Name: c.display(disk),
		Content: content.String(), Executable: info.Mode().IsRegular() && info.Mode()&0o100 != 0,
	}
	c.loaded[key] = file
	return file, nil
}

func isFile(disk string) bool {
	info, err := os.Stat(disk)
	return err == nil && info.Mode().IsRegular()
}

// parse makes a listfile of f.
func (f *File) parse() {
	if f.Tree != nil || f.SyntaxError != nil {
		return
	}
	tree, err := frontend.Parse(f.Name, f.Content)
	f.Tree = tree
	f.SyntaxError, _ = errors.AsType[*frontend.Error](err)
}

// want looks on PATH for an installation that has a file which cm2go lacks.
func (c *collector) want(rel string) {
	if root, ok := c.rootOnPath(); ok && isFile(path.Join(root, rel)) {
		c.supplier = root
	}
}

// followAll follows each entry, the scripts that they run, and the embedded
// listfiles that none of those was seen to reach.
func (c *collector) followAll() {
	c.taken, c.misses = maps.Clone(c.embedded), map[place]miss{}
	c.walked, c.moduleVisits, c.guessed = map[*File]bool{}, map[place]bool{}, map[place]bool{}
	maps.DeleteFunc(c.loaded, func(key fileKey, _ *File) bool { return key.module })
	for _, file := range c.loaded {
		file.Includes, file.open, file.covered = nil, nil, nil
	}
	var queue []start
	started := map[*File]bool{}
	for _, entry := range c.entries {
		c.taken[entry] = true
		queue = append(queue, start{script: entry})
	}
	var first *follower
	for i := 0; i < len(queue) && c.supplier == ""; i++ {
		if next := queue[i]; !started[next.script] {
			started[next.script] = true
			f := newFollower(c, next)
			f.run(next.script)
			queue = append(queue, f.children...)
			first = cmp.Or(first, f)
		}
		if i < len(queue)-1 {
			continue
		}
		first.children = nil
		for _, file := range sortedFiles(c.embedded) {
			if file.Tree != nil && !c.walked[file] {
				first.run(file)
			}
		}
		queue = append(queue, first.children...)
	}
}

func sortedFiles(files map[*File]bool) []*File {
	return slices.SortedFunc(maps.Keys(files), func(a, b *File) int {
		switch {
		case a.Module == b.Module:
			return strings.Compare(a.Path, b.Path)
		case a.Module:
			return 1
		}
		return -1
	})
}

func (c *collector) set() *Set {
	set := &Set{Root: c.root, Version: c.version, Entries: c.entries, Missed: c.missed()}
	listed := map[*File]bool{}
	for _, file := range slices.Concat(c.entries, sortedFiles(c.taken)) {
		if !listed[file] {
			listed[file] = true
			set.Files = append(set.Files, file)
		}
	}
	return set
}
