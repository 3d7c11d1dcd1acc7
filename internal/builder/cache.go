package builder

import (
	"crypto/rand"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"time"
)

// The cache's entries are folders named KIND-DIGEST. Nothing with another name
// is ever removed, so a CM2GO_CACHE that names the wrong folder loses nothing.
const (
	programEntry = "program" // an executable of cm2go run
	runtimeEntry = "runtime" // the runtime's source
	workEntry    = "work"    // the files of one build in progress
	goEntry      = "go"      // Go's own caches, for a user who has none; go trims them
)

const (
	// cacheLimit bounds the bytes of programs and runtimes.
	cacheLimit = 512 << 20
	// abandonedAfter is the age at which a work folder must be that of a killed build.
	abandonedAfter = 6 * time.Hour
)

// A Cache is a folder that only the user can write to.
type Cache struct{ dir string }

// OpenCache returns the folder that CM2GO_CACHE names, or else one among the
// user's caches, or else one among the temporary files.
func OpenCache() (*Cache, error) {
	if dir := os.Getenv("CM2GO_CACHE"); dir != "" {
		cache, err := openCache(dir, os.Stat)
		if err != nil {
			return nil, fmt.Errorf("cannot use CM2GO_CACHE: %w", err)
		}
		return cache, nil
	}
	if dir, err := os.UserCacheDir(); err == nil {
		if cache, err := openCache(filepath.Join(dir, "cm2go"), os.Stat); err == nil {
			return cache, nil
		}
	}
	// Anybody may have put a link at this name, so none is followed.
	cache, err := openCache(filepath.Join(os.TempDir(), "cm2go-"+strconv.Itoa(os.Getuid())), os.Lstat)
	if err != nil {
		return nil, fmt.Errorf("there is no place for the build cache; set CM2GO_CACHE to a folder of your own: %w", err)
	}
	return cache, nil
}

func openCache(dir string, stat func(string) (fs.FileInfo, error)) (*Cache, error) {
	dir, err := filepath.Abs(dir)
	if err != nil {
		return nil, err
	}
	if err := os.MkdirAll(dir, 0o700); err != nil {
		return nil, err
	}
	info, err := stat(dir)
	switch {
	case err != nil:
		return nil, err
	case !info.IsDir():
		return nil, fmt.Errorf("%s is a link", dir)
	case !isWritable(dir):
		return nil, fmt.Errorf("%s is not writable", dir)
	}
	if err := checkPrivate(info); err != nil {
		return nil, fmt.Errorf("%s %w", dir, err)
	}
	return &Cache{dir}, nil
}

func (c *Cache) entry(kind, digest string) string { return filepath.Join(c.dir, kind+"-"+digest) }

// claim makes an entry if it is missing, and marks it as just used.
func claim(entry string) error {
	if err := os.MkdirAll(entry, 0o700); err != nil {
		return err
	}
	return os.Chtimes(entry, time.Time{}, time.Now())
}

func (c *Cache) newWorkDir() (string, error) {
	key := NewKey()
	key.Add(rand.Text())
	dir := c.entry(workEntry, key.digest())
	return dir, claim(dir)
}

// Program returns the place of the executable for a key, and whether it is
// there yet. The name only shows in lists of processes.
func (c *Cache) Program(key Key, name string) (path string, built bool, err error) {
	entry := c.entry(programEntry, key.digest())
	path = filepath.Join(entry, name+executableSuffix(runtime.GOOS))
	info, statErr := os.Stat(path)
	// A loss of power can leave a renamed file empty.
	return path, statErr == nil && info.Size() > 0, claim(entry)
}

// Clean removes every entry.
func (c *Cache) Clean() error {
	entries, err := c.list()
	for _, e := range entries {
		err = errors.Join(err, os.RemoveAll(e.path))
	}
	return err
}

// trim removes what killed builds left, and the least recently used entries
// beyond the limit. It is housekeeping: what fails is left for the next build.
func (c *Cache) trim(limit int64) {
	entries, _ := c.list()
	slices.SortFunc(entries, func(a, b cacheEntry) int { return b.used.Compare(a.used) })
	var total int64
	for _, e := range entries {
		switch e.kind {
		case workEntry:
			if time.Since(e.used) > abandonedAfter {
				os.RemoveAll(e.path)
			}
		case programEntry, runtimeEntry:
			if total += e.size(); total > limit {
				os.RemoveAll(e.path)
			}
		}
	}
}

type cacheEntry struct {
	kind, path string
	used       time.Time
}

func (c *Cache) list() ([]cacheEntry, error) {
	names, err := os.ReadDir(c.dir)
	var entries []cacheEntry
	for _, name := range names {
		kind, digest, _ := strings.Cut(name.Name(), "-")
		known := slices.Contains([]string{programEntry, runtimeEntry, workEntry, goEntry}, kind)
		if info, err := name.Info(); err == nil && known && isDigest(digest) {
			entries = append(entries, cacheEntry{kind, filepath.Join(c.dir, name.Name()), info.ModTime()})
		}
	}
	return entries, err
}

func (e cacheEntry) size() int64 {
	if e.kind == runtimeEntry {
		// A generous guess: to walk every runtime would slow each build.
		return 8 << 20
	}
	size := int64(4 << 10) // the folder itself, so that empty ones are bounded too
	files, _ := os.ReadDir(e.path)
	for _, file := range files {
		if info, err := file.Info(); err == nil {
			size += info.Size()
		}
	}
	return size
}
