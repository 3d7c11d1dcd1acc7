package elf

import (
	"debug/macho"
	"errors"
	"fmt"
	"io"
	"strings"
)

// darwinLinker finds a library by its install name.
type darwinLinker struct{ *search }

// places is what the prefixes of an install name stand for.
type places struct {
	executable, loader string
	rpaths             []string
}

func (l darwinLinker) scan(file string, isExecutable bool) error {
	executable := l.bundleExecutable
	if isExecutable {
		executable = file
	}
	return l.scanFor(file, l.h.Platform.Dir(executable))
}

func (l darwinLinker) scanFor(file, executableDir string) error {
	image, err := load(l.h, file, parseMachO)
	if err != nil {
		return err
	}
	l.rpaths[file] = image.rpaths
	for _, name := range image.libraries {
		if l.excludesName(name) {
			continue
		}
		path, ok := l.resolve(name, places{executableDir, l.h.Platform.Dir(file), image.rpaths})
		if !ok {
			l.unresolved[name] = true
			continue
		}
		if !l.h.Platform.IsAbsolute(path) {
			return fmt.Errorf("the library %q resolves to %q, which is not absolute", name, path)
		}
		if path = l.normalize(path); l.excludesPath(path) || l.isInSystemCache(path) {
			continue
		}
		if l.add(l.h.Platform.Name(path), path) {
			if err := l.scanFor(path, executableDir); err != nil {
				return err
			}
		}
	}
	return l.h.Context.Err()
}

func (l darwinLinker) resolve(name string, in places) (path string, ok bool) {
	prefix, rest, _ := strings.Cut(name, "/")
	switch prefix {
	case "@executable_path":
		path = in.executable + "/" + rest
		return path, in.executable != "" && l.h.Exists(path)
	case "@loader_path":
		path = in.loader + "/" + rest
		return path, in.loader != "" && l.h.Exists(path)
	case "@rpath":
		for _, rpath := range in.rpaths {
			if path, ok := l.resolve(rpath+"/"+rest, places{in.executable, in.loader, nil}); ok && l.h.Exists(path) {
				return path, true
			}
		}
		return "", false
	}
	return name, true
}

// isInSystemCache reports whether a library is one of those that macOS keeps
// only in the loader's cache, with no file to install.
func (l darwinLinker) isInSystemCache(path string) bool {
	return (strings.HasPrefix(path, "/usr/lib/") || strings.HasPrefix(path, "/System/Library/")) && !l.h.Exists(path)
}

// machImage is what a Mach-O file says, over all its architectures.
type machImage struct{ architectures, libraries, rpaths []string }

// The load commands for libraries that package macho has no name for.
const (
	loadWeakDylib macho.LoadCmd = 0x80000018
	reexportDylib macho.LoadCmd = 0x8000001f
)

func parseMachO(source io.ReaderAt) (*machImage, error) {
	image := &machImage{}
	if thin, err := macho.NewFile(source); err == nil {
		image.add(thin)
		return image, nil
	}
	fat, err := macho.NewFatFile(source)
	if err != nil {
		return nil, errors.New("it is not a valid Mach-O file")
	}
	for _, architecture := range fat.Arches {
		image.add(architecture.File)
	}
	return image, nil
}

func (m *machImage) add(file *macho.File) {
	m.architectures = append(m.architectures, architectureName(file.Cpu, file.SubCpu))
	for _, load := range file.Loads {
		raw := load.Raw()
		if len(raw) < 12 { // a command, its size, and the offset of its text
			continue
		}
		var list *[]string
		switch macho.LoadCmd(file.ByteOrder.Uint32(raw)) {
		case macho.LoadCmdDylib, loadWeakDylib, reexportDylib:
			list = &m.libraries
		case macho.LoadCmdRpath:
			list = &m.rpaths
		default:
			continue
		}
		if text, ok := cString(raw, uint64(file.ByteOrder.Uint32(raw[8:]))); ok {
			*list = append(*list, text)
		}
	}
}

func architectureName(cpu macho.Cpu, subtype uint32) string {
	const haswell, pointerAuthentication = 8, 2
	switch subtype &= 0xffffff; { // the rest is capabilities
	case cpu == macho.CpuAmd64 && subtype == haswell:
		return "x86_64h"
	case cpu == macho.CpuAmd64:
		return "x86_64"
	case cpu == macho.CpuArm64 && subtype == pointerAuthentication:
		return "arm64e"
	case cpu == macho.CpuArm64:
		return "arm64"
	case cpu == macho.Cpu386:
		return "i386"
	case cpu == macho.CpuArm:
		return "arm"
	case cpu == macho.CpuPpc:
		return "ppc"
	case cpu == macho.CpuPpc64:
		return "ppc64"
	}
	return "unknown"
}
