package host

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/cm2go/cm2go/internal/runtime/paths"
)

func TestEnv(t *testing.T) {
	for platform, want := range map[paths.Platform][]string{
		paths.Linux:   {"Path=a", "=C:=b", "TWICE=2", "PATH=c", "A=B=d", "GONE=back"},
		paths.Windows: {"PATH=c", "=C:=b", "TWICE=2", "A=B=d", "GONE=back"},
	} {
		env := NewEnv(platform, []string{"GONE=x", "Path=a", "TWICE=1", "=C:=b", "TWICE=2"})
		env.Unset("GONE")
		env.Set("PATH", "c")
		env.Set("A=B", "d")
		for i := range 100 {
			env.Set("T"+strconv.Itoa(i), "")
			env.Unset("T" + strconv.Itoa(i))
		}
		env.Set("GONE", "back")
		env.Clone().Set("TWICE", "in a copy")
		if diff := cmp.Diff(want, env.List()); diff != "" {
			t.Errorf("%v (-want +got):\n%s", platform, diff)
		}
		if _, isSet := env.Lookup("T1"); isSet || env.Get("A") != "B=d" || env.Get("=C:") != "b" {
			t.Errorf("%v: names are not found as in %q", platform, env.List())
		}
	}
}

func TestOnlyTheProgramItselfInheritsSettings(t *testing.T) {
	h := &Host{Env: NewEnv(paths.Linux, []string{"A=1"}), Self: "/bin/prog", Inherited: []string{"B=2"}}
	got := [][]string{h.ChildEnv("sh", "-c", "true"), h.ChildEnv("sh", "-c", "/bin/prog -E true")}
	if diff := cmp.Diff([][]string{{"A=1"}, {"A=1", "B=2"}}, got); diff != "" {
		t.Errorf("(-want +got):\n%s", diff)
	}
}

func TestOutputKeepsItsOrder(t *testing.T) {
	var got, want strings.Builder
	h := new(Host)
	h.SetStreams(&got, &got)
	for i := range 10 * unbufferedWrites {
		stream, line := h.Stdout, strconv.Itoa(i)+"\n"
		switch {
		case i%7 == 0:
			stream = h.Stderr
		case i%100 == 0:
			stream, _ = h.Streams()
		case i%111 == 0:
			line += strings.Repeat("x", bufferSize)
		}
		fmt.Fprint(io.MultiWriter(stream, &want), line)
	}
	if err := h.Close(); err != nil || got.String() != want.String() {
		t.Errorf("the output is out of order, or incomplete: %v", err)
	}
}

func TestCloseReportsLostOutput(t *testing.T) {
	reader, writer := io.Pipe()
	reader.Close()
	h := new(Host)
	h.SetStreams(writer, io.Discard)
	fmt.Fprintln(h.Stdout, "lost")
	fmt.Fprintln(h.Stderr, "written")
	if err := h.Close(); !errors.Is(err, io.ErrClosedPipe) {
		t.Errorf("Close gives %v", err)
	}
}

func TestEmbeddedFilesFillInForTheDisk(t *testing.T) {
	h := &Host{Platform: paths.Native(), Dir: filepath.ToSlash(t.TempDir())}
	h.Embed([]EmbeddedFile{{h.Abs("both"), "embedded", false}, {h.Abs("sub/deep/tool"), "embedded", true}})
	for _, name := range []string{"both", "disk"} {
		if err := os.WriteFile(h.Abs(name), []byte("disk"), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	for path, want := range map[string]string{"both": "disk", "disk": "disk", "sub/deep/tool": "embedded", "sub/../sub/deep/tool": "embedded"} {
		if data, err := h.ReadFile(path); string(data) != want || h.IsEmbedded(path) != (want == "embedded") {
			t.Errorf("%s holds %q, %v; want %q", path, data, err, want)
		}
	}
	entries, err := h.ReadDir(".")
	if got := fmt.Sprint(entries); got != "[- both - disk d sub/]" {
		t.Errorf("the directory holds %s, %v", got, err)
	}
	if names, err := h.Names("."); len(names) != 3 || names[0] != "sub" || err != nil {
		t.Errorf("Names gives %q, %v; want sub and then the two files on disk", names, err)
	}
	if !h.IsDir("sub/deep") || !h.Can("sub/deep/tool", Execute) || h.Can("sub/deep/tool", Write) {
		t.Error("the embedded entries have the wrong modes")
	}
	if _, err := h.Open("sub"); err == nil {
		t.Error("an embedded directory opens as a file")
	}
	if _, err := h.Stat("sub/none"); !errors.Is(err, fs.ErrNotExist) || h.Exists("") {
		t.Errorf("a missing file gives %v", err)
	}
}
