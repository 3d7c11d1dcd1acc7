package elf

import (
	"debug/elf"
	"errors"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/cm2go/cm2go/internal/dialect"
	"github.com/cm2go/cm2go/internal/runtime/core"
	"github.com/cm2go/cm2go/internal/runtime/host"
	"github.com/cm2go/cm2go/internal/runtime/paths"
	"github.com/cm2go/cm2go/internal/runtime/value"
)

func TestRuntimeDependencies(t *testing.T) {
	for _, test := range []struct {
		platform       string
		files          map[string][]byte
		args           string // @ is the directory of the files
		found, missing string
	}{
		{
			platform: "linux+elf",
			files: map[string][]byte{
				"app":         makeELF(elf.EM_S390, dynamicEntry{tag: elf.DT_RUNPATH, text: "$ORIGIN/other:$ORIGIN/lib"}, dynamicEntry{tag: elf.DT_NEEDED, text: "a.so"}),
				"other/a.so":  makeELF(elf.EM_PPC64),
				"lib/a.so":    makeELF(elf.EM_S390, dynamicEntry{tag: elf.DT_NEEDED, text: "a.so"}),
				"lib/idle.so": makeELF(elf.EM_S390),
			},
			args:  "EXECUTABLES @/app",
			found: "@/lib/a.so",
		},
		{
			platform: "windows+pe",
			files: map[string][]byte{
				"bin/app.exe":  makePE("near.dll", "Skipped.DLL", "Absent.DLL"),
				"bin/near.dll": makePE("far.dll", "near.dll"),
				"lib/far.dll":  makePE(),
			},
			args:    "EXECUTABLES @/bin/app.exe DIRECTORIES @/lib PRE_EXCLUDE_REGEXES ^skipped",
			found:   "@/lib/far.dll;@/bin/near.dll",
			missing: "Absent.DLL",
		},
		{
			platform: "macos+macho",
			files: map[string][]byte{
				"bin/app":     makeMachO(""),
				"bin/c.dylib": makeMachO(""),
				"plugin":      makeMachO("@loader_path/lib", "@rpath/a.dylib", "@rpath/absent.dylib", "/usr/lib/libCached.dylib"),
				"lib/a.dylib": makeMachO("", "@loader_path/b.dylib", "@executable_path/c.dylib"),
				"lib/b.dylib": makeMachO(""),
			},
			args:    "MODULES @/plugin BUNDLE_EXECUTABLE @/bin/app",
			found:   "@/lib/a.dylib;@/lib/b.dylib;@/bin/c.dylib",
			missing: "@rpath/absent.dylib",
		},
	} {
		t.Run(test.platform, func(t *testing.T) {
			dir := filepath.ToSlash(t.TempDir())
			for name, content := range test.files {
				name = filepath.Join(dir, name)
				if err := errors.Join(os.MkdirAll(filepath.Dir(name), 0o777), os.WriteFile(name, content, 0o666)); err != nil {
					t.Fatal(err)
				}
			}
			s := core.New(&core.Program{}, &host.Host{
				Context: t.Context(), Version: dialect.Default, Platform: paths.Native(), Dir: dir,
				Env: host.NewEnv(paths.Native(), nil), Stdout: io.Discard, Stderr: io.Discard,
			}, dir, "")
			s.Define("CMAKE_GET_RUNTIME_DEPENDENCIES_PLATFORM", value.Text(test.platform))
			var args []core.Value
			for word := range strings.FieldsSeq("RESOLVED_DEPENDENCIES_VAR found UNRESOLVED_DEPENDENCIES_VAR missing " + test.args) {
				args = append(args, value.Text(strings.Replace(word, "@", dir, 1)))
			}
			if err := getRuntimeDependencies(s, args); err != nil {
				t.Fatal(err)
			}
			found, missing := strings.ReplaceAll(s.Lookup("found").String(), dir, "@"), s.Lookup("missing").String()
			if found != test.found || missing != test.missing {
				t.Errorf("found %q and missed %q, want %q and %q", found, missing, test.found, test.missing)
			}
		})
	}
}
