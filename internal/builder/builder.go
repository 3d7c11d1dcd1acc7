// Package builder turns the Go source of a main package into an executable.
//
// It lays the runtime's source out in a private cache and runs go build there,
// with the program as one more package of that module. Nothing of the user's
// Go setup takes part but the toolchain, its caches, its way to modules and the
// target. No name or text from a script is on the command line, and no path is
// in the result, so the same source gives the same bytes from any folder.
package builder

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"github.com/cm2go/cm2go/internal/atomicfile"
)

// programPackage is where the program seems to be in the runtime's module.
const programPackage = "program"

// Options say what kind of executable to make.
type Options struct {
	// Debug keeps the symbols and the debugging information.
	Debug bool
	// Native builds for this machine, whatever GOOS and GOARCH say.
	Native bool
}

// A Builder makes executables of one kind.
type Builder struct {
	cache   *Cache
	module  string // the folder with the runtime's go.mod
	tool    *toolchain
	options Options
}

// New finds a Go toolchain and prepares the runtime, whose module is in runtime.
func New(cache *Cache, runtime fs.FS, options Options) (*Builder, error) {
	files, err := readModule(runtime)
	if err != nil {
		return nil, err
	}
	module, err := cache.layOut(files)
	if err != nil {
		return nil, err
	}
	tool, err := findToolchain(module, files.goVersion(), options.Native)
	if err != nil {
		return nil, err
	}
	tool.ensureCaches(cache)
	return &Builder{cache: cache, module: module, tool: tool, options: options}, nil
}

// Suffix is what the name of an executable ends in on the target.
func (b *Builder) Suffix() string { return executableSuffix(b.tool.settings["GOOS"]) }

func executableSuffix(goos string) string {
	if goos == "windows" {
		return ".exe"
	}
	return ""
}

// Build compiles source and writes the executable to output. If it fails or
// ctx ends, output stays as it was.
func (b *Builder) Build(ctx context.Context, source []byte, output string) error {
	work, err := b.cache.newWorkDir()
	if err != nil {
		return err
	}
	defer b.cache.trim(cacheLimit)
	defer os.RemoveAll(work)

	// An overlay keeps the shared module untouched, and the package's path the
	// same in every build.
	mainFile, overlayFile, exe := filepath.Join(work, "main.go"), filepath.Join(work, "overlay.json"), filepath.Join(work, "program")
	overlay, err := json.Marshal(struct{ Replace map[string]string }{
		map[string]string{filepath.Join(programPackage, "main.go"): mainFile},
	})
	if err != nil {
		return err
	}
	if err := errors.Join(os.WriteFile(mainFile, source, 0o600), os.WriteFile(overlayFile, overlay, 0o600)); err != nil {
		return err
	}

	args := []string{"build", "-trimpath", "-buildvcs=false", "-mod=readonly", "-overlay", overlayFile, "-o", exe}
	if !b.options.Debug {
		args = append(args, "-gcflags=-dwarf=false"+inliningFlag(source), "-ldflags=-s -w")
	}
	log, err := b.tool.run(ctx, b.module, work, append(args, "./"+programPackage))
	if ctx.Err() != nil {
		return context.Cause(ctx)
	}
	if err != nil {
		return explain(strings.ReplaceAll(log, mainFile, "main.go"), err)
	}
	data, err := os.ReadFile(exe)
	if err != nil {
		return err
	}
	return atomicfile.Write(output, data, 0o777)
}

// mostInlinedCalls is the size of the largest program that Go may inline calls
// in. Generated code is all short calls, and inlining them takes up to a third off
// its instructions, but makes it many times slower to compile.
const mostInlinedCalls = 650

// inliningFlag counts calls by the space that jennifer leaves before their arguments.
func inliningFlag(source []byte) string {
	if bytes.Count(source, []byte(" (")) > mostInlinedCalls {
		return " -l"
	}
	return ""
}

// explain turns the output of a failed go build into an error that says whose
// fault it is.
func explain(log string, err error) error {
	log = strings.TrimSpace(log)
	mentions := func(texts ...string) bool {
		for _, text := range texts {
			if strings.Contains(log, text) {
				return true
			}
		}
		return false
	}
	switch {
	case log == "":
		return fmt.Errorf("go build failed: %w", err)
	case mentions("no space left", "disk quota", "file too large", "not enough space"):
		return fmt.Errorf("there is no room on the disk for the build:\n%s", excerpt(log))
	case mentions("signal: killed", "out of memory", "cannot allocate memory"):
		return fmt.Errorf("the Go compiler ran out of memory or was killed:\n%s", excerpt(log))
	case mentions("/"+programPackage+"\n", "main.go:"):
		return fmt.Errorf("the generated Go code does not compile. This is a bug in cm2go, not in the script;\n"+
			"please report it. Meanwhile cm2go -P runs the script. The compiler said:\n%s", excerpt(log))
	case mentions("go: downloading", "module lookup disabled"):
		return fmt.Errorf("this program needs the Go modules for archives, which could not be fetched.\n"+
			"Build it once with GOPROXY in reach; later builds work offline. go said:\n%s", excerpt(log))
	}
	return fmt.Errorf("go build failed:\n%s", excerpt(log))
}

// excerpt indents the start of a log, without the lines that only name a package.
func excerpt(log string) string {
	const maxLines, maxWidth = 4, 300
	var lines []string
	for line := range strings.SplitSeq(log, "\n") {
		if len(lines) < maxLines && !strings.HasPrefix(line, "# ") && !strings.HasPrefix(line, "go: downloading") {
			lines = append(lines, "  "+line[:min(len(line), maxWidth)])
		}
	}
	return strings.Join(lines, "\n")
}
