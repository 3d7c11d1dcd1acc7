package modules

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
)

// FindRoot returns the CMAKE_ROOT of the first cmake on searchPath, a value of
// PATH, that has one. It goes by the layout of the installation and runs
// nothing. Relative entries of the path are skipped.
func FindRoot(searchPath string) (root string, ok bool) {
	for _, dir := range filepath.SplitList(searchPath) {
		if !filepath.IsAbs(dir) {
			continue
		}
		program, err := exec.LookPath(filepath.Join(dir, "cmake"))
		if err != nil {
			continue
		}
		if program, err = filepath.EvalSymlinks(program); err != nil {
			continue
		}
		if root, ok := rootBelow(filepath.Dir(filepath.Dir(program))); ok {
			return filepath.ToSlash(root), true
		}
	}
	return "", false
}

// CheckRoot turns the value of --cmake-root into an absolute CMAKE_ROOT. It
// accepts an installation prefix, a CMAKE_ROOT, or the Modules folder of one.
func CheckRoot(dir string) (root string, err error) {
	abs, err := filepath.Abs(dir)
	if err != nil {
		return "", err
	}
	if isRoot(abs) {
		return filepath.ToSlash(abs), nil
	}
	if parent := filepath.Dir(abs); filepath.Base(abs) == "Modules" && isRoot(parent) {
		return filepath.ToSlash(parent), nil
	}
	if root, ok := rootBelow(abs); ok {
		return filepath.ToSlash(root), nil
	}
	return "", fmt.Errorf("%s is not a CMake installation: it has neither Modules/ nor share/cmake*/Modules/", dir)
}

func isRoot(dir string) bool {
	info, err := os.Stat(filepath.Join(dir, "Modules"))
	return err == nil && info.IsDir()
}

// rootBelow finds the CMAKE_ROOT of an installation prefix.
func rootBelow(prefix string) (root string, ok bool) {
	if root, ok := newestRoot(filepath.Join(prefix, "share")); ok {
		return root, true
	}
	// pip puts a launcher in bin and the installation among Python's packages.
	libraries := append(entriesOf(filepath.Join(prefix, "lib"), "python"), filepath.Join(prefix, "Lib"))
	for _, library := range libraries {
		for _, packages := range [...]string{"site-packages", "dist-packages"} {
			if root, ok := newestRoot(filepath.Join(library, packages, "cmake", "data", "share")); ok {
				return root, true
			}
		}
	}
	return "", false
}

// newestRoot picks among the cmake* folders of share: an upgrade may have left
// an older one behind.
func newestRoot(share string) (root string, ok bool) {
	roots := slices.DeleteFunc(entriesOf(share, "cmake"), func(dir string) bool { return !isRoot(dir) })
	if len(roots) == 0 {
		return "", false
	}
	return slices.MaxFunc(roots, func(a, b string) int { return slices.Compare(releaseOf(a), releaseOf(b)) }), true
}

// releaseOf reads the major and minor number of a folder like cmake-3.31.
func releaseOf(root string) []int {
	var major, minor int
	if _, err := fmt.Sscanf(filepath.Base(root), "cmake-%d.%d", &major, &minor); err != nil {
		return nil
	}
	return []int{major, minor}
}

// entriesOf lists the paths in dir whose names start with prefix.
func entriesOf(dir, prefix string) []string {
	entries, _ := os.ReadDir(dir) // a folder that cannot be read holds no installation
	var found []string
	for _, entry := range entries {
		if strings.HasPrefix(entry.Name(), prefix) {
			found = append(found, filepath.Join(dir, entry.Name()))
		}
	}
	return found
}
