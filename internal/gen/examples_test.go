package gen

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/cm2go/cm2go/internal/testbuild"
)

// command runs a command line in the working directory, and returns its output.
func command(t *testing.T, line string) string {
	t.Helper()
	words := strings.Fields(line)
	out, err := exec.CommandContext(t.Context(), words[0], words[1:]...).CombinedOutput()
	if err != nil {
		t.Fatalf("%s: %v\n%s", line, err, out)
	}
	return string(out)
}

// inExample makes the working directory a copy of an example, and returns the
// output that its README shows.
func inExample(t *testing.T, root, name string) string {
	t.Helper()
	dir := t.TempDir()
	if err := os.CopyFS(dir, os.DirFS(filepath.Join(root, "examples", name))); err != nil {
		t.Fatal(err)
	}
	t.Chdir(dir)
	_, shown, _ := strings.Cut(read(t, "README.md"), "```text\n")
	shown, _, _ = strings.Cut(shown, "```")
	return shown
}

func wantOutput(t *testing.T, line, want string) {
	t.Helper()
	if diff := cmp.Diff(want, command(t, line)); diff != "" {
		t.Errorf("%s (-want +got):\n%s", line, diff)
	}
}

func TestExamples(t *testing.T) {
	if testing.Short() {
		t.Skip("it builds Go modules")
	}
	root := testbuild.Root(t)
	t.Setenv("PATH", filepath.Dir(testbuild.Command(t))+string(os.PathListSeparator)+os.Getenv("PATH"))
	t.Setenv("CM2GO_CACHE", t.TempDir())
	t.Setenv("GOPROXY", "off")
	t.Setenv("GOWORK", "off")
	// With -trimpath, what one temporary folder has compiled serves the next.
	t.Setenv("GOFLAGS", "-trimpath -buildvcs=false")

	t.Run("copied", func(t *testing.T) {
		want, goMod := inExample(t, root, "gen-copied"), read(t, "go.mod")
		for _, line := range []string{"go generate ./...", "go mod tidy", "go vet ./...", "cm2go gen --check notes.cmake"} {
			wantOutput(t, line, "")
		}
		if got := read(t, "go.mod"); got != goMod {
			t.Errorf("go.mod became:\n%s", got)
		}
		if command(t, "go env CGO_ENABLED") == "1\n" {
			wantOutput(t, "go run -race .", want)
		} else {
			wantOutput(t, "go run .", want)
		}

		write(t, "notes.cmake", read(t, "notes.cmake")+"file(ARCHIVE_CREATE OUTPUT a.tar PATHS go.mod)\n")
		out, err := exec.CommandContext(t.Context(), "cm2go", "gen", "--check", "notes.cmake").CombinedOutput()
		if err == nil || read(t, "go.mod") != goMod {
			t.Errorf("--check of a stale file gave %v, or changed go.mod", err)
		}
		wantContains(t, string(out), "notes_cmake.go is out of date", "_cm2go is out of date", "go.mod is out of date")
		// The go command accepts the requirements and sums as gen leaves them.
		wantOutput(t, "cm2go gen notes.cmake", "")
		wantContains(t, command(t, "go list -deps ."), "github.com/klauspost/compress/zstd")
	})

	t.Run("imported", func(t *testing.T) {
		want := inExample(t, root, "gen-imported")
		// "go tool" would compile all of cm2go a second time.
		write(t, "main.go", strings.Replace(read(t, "main.go"), "go tool cm2go", "cm2go", 1))
		// Tidying would fetch what the tests of cm2go's dependencies need.
		write(t, "go.sum", read(t, filepath.Join(root, "go.sum")))
		write(t, "go.mod", strings.Replace(read(t, "go.mod"), "../..", `"`+filepath.ToSlash(root)+`"`, 1))
		command(t, "go list -mod=mod -deps tool")
		wantOutput(t, "go generate ./...", "")
		wantOutput(t, "go run .", want)
		if exists("internal") {
			t.Error("the runtime was copied")
		}
	})
}
