package modules

import (
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/cm2go/cm2go/internal/dialect"
)

func TestOwnHoldsEveryFile(t *testing.T) {
	entries, err := os.ReadDir("cmake")
	if err != nil {
		t.Fatal(err)
	}
	var names []string
	for _, entry := range entries {
		names = append(names, entry.Name())
		want, err := os.ReadFile(filepath.Join("cmake", entry.Name()))
		if err != nil {
			t.Fatal(err)
		}
		if got, _ := Own(entry.Name()); got != string(want) {
			t.Errorf("Own(%q) is not the content of that file", entry.Name())
		}
		if !IsStandard(entry.Name(), dialect.Default) {
			t.Errorf("%s is not a standard module", entry.Name())
		}
	}
	if diff := cmp.Diff(names, OwnNames()); diff != "" {
		t.Errorf("OwnNames (-files +got):\n%s", diff)
	}
}

func TestIsStandard(t *testing.T) {
	tests := []struct {
		fileName string
		version  dialect.Version
		want     bool
	}{
		{"GNUInstallDirs.cmake", dialect.V3_31, true},
		{"FindZLIB.cmake", dialect.V4_3, true},
		{"Platform/UnixPaths.cmake", dialect.V3_31, true},
		{"CMakeRustInformation.cmake", dialect.V4_3, true},
		{"CMakeRustInformation.cmake", dialect.V3_31, false},
		{"GNUInstallDirs", dialect.V3_31, false},
		{"InstallDirs.cmake", dialect.V3_31, false},
		{"cmake/GNUInstallDirs.cmake", dialect.V3_31, false},
		{".cmake", dialect.V3_31, false},
	}
	for _, test := range tests {
		if got := IsStandard(test.fileName, test.version); got != test.want {
			t.Errorf("IsStandard(%q, %v) = %v, want %v", test.fileName, test.version, got, test.want)
		}
	}
}

// install lays out a prefix with a cmake program and the given roots.
func install(t *testing.T, roots ...string) string {
	t.Helper()
	prefix, err := filepath.EvalSymlinks(t.TempDir())
	if err != nil {
		t.Fatal(err)
	}
	dirs := []string{"bin"}
	for _, root := range roots {
		dirs = append(dirs, root+"/Modules")
	}
	for _, dir := range dirs {
		if err := os.MkdirAll(filepath.Join(prefix, dir), 0o755); err != nil {
			t.Fatal(err)
		}
	}
	program := "cmake"
	if runtime.GOOS == "windows" {
		program += ".exe"
	}
	if err := os.WriteFile(filepath.Join(prefix, "bin", program), nil, 0o755); err != nil {
		t.Fatal(err)
	}
	return filepath.ToSlash(prefix)
}

func TestFindRoot(t *testing.T) {
	const pipRoot = "lib/python3.12/site-packages/cmake/data/share/cmake-3.31"
	bare := install(t)
	upgraded := install(t, "share/cmake-3.9", "share/cmake-3.31", "share/cmake")
	pip := install(t, pipRoot)
	tests := []struct {
		name string
		path []string
		want string
	}{
		{"newest release", []string{upgraded + "/bin"}, upgraded + "/share/cmake-3.31"},
		{"pip", []string{pip + "/bin", upgraded + "/bin"}, pip + "/" + pipRoot},
		{"program without modules", []string{bare + "/bin", pip + "/bin"}, pip + "/" + pipRoot},
		{"no program", []string{upgraded + "/share", "."}, ""},
	}
	for _, test := range tests {
		got, ok := FindRoot(strings.Join(test.path, string(os.PathListSeparator)))
		if got != test.want || ok != (test.want != "") {
			t.Errorf("%s: FindRoot = %q, %v; want %q", test.name, got, ok, test.want)
		}
	}
}

func TestCheckRoot(t *testing.T) {
	prefix := install(t, "share/cmake-4.3")
	want := prefix + "/share/cmake-4.3"
	for _, dir := range []string{prefix, want, want + "/Modules"} {
		if got, err := CheckRoot(dir); got != want || err != nil {
			t.Errorf("CheckRoot(%q) = %q, %v; want %q", dir, got, err, want)
		}
	}
	if got, err := CheckRoot(prefix + "/bin"); err == nil {
		t.Errorf("CheckRoot accepted a folder without modules as %q", got)
	}
}
