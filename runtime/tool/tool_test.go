package tool

import (
	"bufio"
	"bytes"
	"context"
	"io"
	"strings"
	"testing"

	"github.com/cm2go/cm2go/internal/dialect"
	"github.com/cm2go/cm2go/internal/runtime/host"
	"github.com/cm2go/cm2go/internal/runtime/paths"
	"github.com/cm2go/cm2go/internal/runtime/toolmode"
)

type endless struct{}

func (endless) Read(p []byte) (int, error) { return len(p), nil }

func run(ctx context.Context, t *testing.T, tools []host.Tool, args ...string) (status int, stderr string) {
	var errors bytes.Buffer
	h := &host.Host{
		Context: ctx, Version: dialect.V4_3, Dir: t.TempDir(), Env: host.NewEnv(paths.Linux, nil),
		Stdin: endless{}, Stdout: io.Discard, Stderr: &errors,
	}
	return toolmode.Run(h, tools, args), errors.String()
}

func TestToolsStopWhenCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	for _, args := range [][]string{{"sleep", "1e9", "1e30"}, {"cat", "-"}, {"md5sum", "-"}, {"bin2c"}} {
		if status, _ := run(ctx, t, Family.Tools, args...); status == 0 {
			t.Errorf("%v succeeded", args)
		}
	}
}

func TestUnlinkedToolsAreNotSupported(t *testing.T) {
	for _, tool := range Family.Tools {
		if strings.HasSuffix(tool.Name, "_regv") {
			continue // CMake has them only on Windows
		}
		if status, stderr := run(t.Context(), t, nil, tool.Name); status != 1 || !strings.Contains(stderr, "not supported by cm2go") {
			t.Errorf("%s: status %d, %q", tool.Name, status, stderr)
		}
	}
}

func TestHelpListsTools(t *testing.T) {
	_, stderr := run(t.Context(), t, Family.Tools, "help")
	for _, tool := range Family.Tools {
		if !strings.Contains(stderr, "\n  "+tool.Name) {
			t.Errorf("%s is not listed", tool.Name)
		}
	}
}

func FuzzTemplate(f *testing.F) {
	f.Add("a@b {@array@} @@length@ @")
	f.Fuzz(func(t *testing.T, template string) {
		var text strings.Builder
		out := bufio.NewWriter(&text)
		o := bin2cOptions{array: "array", length: "length"}
		err := o.fillTemplate(out, template, strings.NewReader("x"))
		out.Flush()
		if !strings.Contains(template, "@array@") && err == nil && text.String() != template {
			t.Errorf("%q became %q", template, text.String())
		}
	})
}
