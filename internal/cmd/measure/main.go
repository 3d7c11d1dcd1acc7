// Command measure times the scripts of bench/ under cm2go and under real CMake,
// and rewrites the table and the chart of docs/performance.md.
//
//	go run ./internal/cmd/measure CMAKE...
//
// Run it from the root of the repository, on an idle machine. Each script is
// compared with the fastest of the given CMake programs.
package main

import (
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
)

func main() {
	if len(os.Args) < 2 {
		fmt.Fprintln(os.Stderr, "usage: measure CMAKE...")
		os.Exit(2)
	}
	if err := measureAll(os.Args[1:]); err != nil {
		fmt.Fprintln(os.Stderr, "measure:", err)
		os.Exit(1)
	}
}

func measureAll(cmakes []string) error {
	scripts, _ := filepath.Glob("bench/*.cmake")
	if len(scripts) == 0 {
		return errors.New("there are no scripts in bench/; run this from the root of the repository")
	}
	work, err := os.MkdirTemp("", "measure")
	if err != nil {
		return err
	}
	defer os.RemoveAll(work)
	b := bench{work: work, cm2go: filepath.Join(work, "cm2go"), cmakes: cmakes}
	if out, err := exec.Command("go", "build", "-o", b.cm2go, "./cmd/cm2go").CombinedOutput(); err != nil {
		return fmt.Errorf("%w\n%s", err, out)
	}
	var results []result
	for _, script := range scripts {
		r, err := b.measure(script)
		if err != nil {
			return fmt.Errorf("%s: %w", script, err)
		}
		fmt.Println(r.row())
		results = append(results, r)
	}
	return publish(results, "docs/performance.md", "docs/performance.svg")
}
