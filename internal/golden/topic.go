package golden

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"golang.org/x/tools/txtar"

	"github.com/cm2go/cm2go/internal/dialect"
	"github.com/cm2go/cm2go/internal/runtime/shellwords"
)

// A topic is one archive of cases.
type topic struct {
	name    string
	path    string
	archive *txtar.Archive
	files   map[string][]byte // scripts and support files, unescaped
	cases   []*testCase
}

// A testCase is one script, and what CMake did with it.
type testCase struct {
	topic   *topic
	name    string
	version dialect.Version
	options []string // before -P
	args    []string // after the script
	want    string
}

var (
	argsComment    = regexp.MustCompile(`(?m)^# args:(.*)$`)
	versionComment = regexp.MustCompile(`(?m)^# cmake:(.*)$`)
	cmakeOption    = regexp.MustCompile(`^(-[DUCW].|--log-|--trace|--profiling-|--warn-uninitialized|--check-system-vars)`)
)

// loadArea reads the topics in a folder.
func loadArea(dir string) ([]*topic, error) {
	paths, err := filepath.Glob(filepath.Join(dir, "*.txtar"))
	if err != nil {
		return nil, err
	}
	var topics []*topic
	for _, path := range paths {
		topic, err := loadTopic(path)
		if err != nil {
			return nil, fmt.Errorf("%s: %w", path, err)
		}
		topics = append(topics, topic)
	}
	return topics, nil
}

func loadTopic(path string) (*topic, error) {
	archive, err := txtar.ParseFile(path)
	if err != nil {
		return nil, err
	}
	t := &topic{
		name:    strings.TrimSuffix(filepath.Base(path), ".txtar"),
		path:    path,
		archive: archive,
		files:   map[string][]byte{},
	}
	wants := map[string]string{}
	for _, member := range archive.Files {
		if name, ok := topLevel(member.Name, ".want"); ok {
			wants[name] = string(member.Data)
		} else if err := t.addFile(member); err != nil {
			return nil, fmt.Errorf("%s: %w", member.Name, err)
		}
	}
	for _, c := range t.cases {
		c.want = wants[c.name]
	}
	return t, nil
}

// topLevel returns the stem of a member that is in no folder and has the extension.
func topLevel(member, extension string) (stem string, ok bool) {
	stem, ok = strings.CutSuffix(member, extension)
	return stem, ok && !strings.Contains(member, "/")
}

func (t *topic) addFile(member txtar.File) (err error) {
	name, escaped := strings.CutSuffix(member.Name, ".escaped")
	if _, seen := t.files[name]; seen {
		return fmt.Errorf("the archive has %s twice", name)
	}
	data := member.Data
	if escaped {
		if data, err = unescape(string(data)); err != nil {
			return err
		}
	}
	t.files[name] = data
	if stem, ok := topLevel(name, ".cmake"); ok {
		return t.addCase(stem, data)
	}
	return nil
}

func (t *topic) addCase(name string, script []byte) (err error) {
	c := &testCase{topic: t, name: name, version: dialect.Default}
	if m := versionComment.FindSubmatch(script); m != nil {
		if c.version, err = dialect.Parse(strings.TrimSpace(string(m[1]))); err != nil {
			return err
		}
	}
	if m := argsComment.FindSubmatch(script); m != nil {
		c.args = shellwords.Unix(string(m[1]))
		for len(c.args) > 0 && cmakeOption.MatchString(c.args[0]) {
			c.options, c.args = append(c.options, c.args[0]), c.args[1:]
		}
	}
	t.cases = append(t.cases, c)
	return nil
}

func unescape(text string) ([]byte, error) {
	var data []byte
	for text != "" {
		if rest, ok := strings.CutPrefix(text, "\\\n"); ok {
			text = rest
			continue
		}
		r, multibyte, rest, err := strconv.UnquoteChar(text, 0)
		if err != nil {
			return nil, fmt.Errorf("bad escape at %.10q", text)
		}
		if multibyte {
			data = utf8.AppendRune(data, r)
		} else {
			data = append(data, byte(r))
		}
		text = rest
	}
	return data, nil
}

// extract lays the scripts and their support files out in dir.
func (t *topic) extract(dir string) error {
	for name, data := range t.files {
		path := filepath.Join(dir, name)
		if err := os.MkdirAll(filepath.Dir(path), 0o755); err != nil {
			return err
		}
		if err := os.WriteFile(path, data, 0o644); err != nil {
			return err
		}
	}
	return nil
}

// save rewrites the archive, with each case's result right after its script.
func (t *topic) save() error {
	saved := &txtar.Archive{Comment: t.archive.Comment}
	for _, member := range t.archive.Files {
		if _, ok := topLevel(member.Name, ".want"); ok {
			continue
		}
		saved.Files = append(saved.Files, member)
		script := strings.TrimSuffix(member.Name, ".escaped")
		i := slices.IndexFunc(t.cases, func(c *testCase) bool { return c.name+".cmake" == script })
		if i >= 0 && t.cases[i].want != "" {
			saved.Files = append(saved.Files, txtar.File{Name: t.cases[i].name + ".want", Data: []byte(t.cases[i].want)})
		}
	}
	return os.WriteFile(t.path, txtar.Format(saved), 0o644)
}
