package main

import (
	"cmp"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"time"
)

type bench struct {
	work, cm2go string
	cmakes      []string
}

// run is the best of several runs of one command.
type run struct {
	elapsed time.Duration
	output  string
}

type result struct {
	name, about                string
	cmake, compiled, evaluated run
}

func (r result) speedUp(of run) float64 { return r.cmake.elapsed.Seconds() / of.elapsed.Seconds() }

// header matches a script's first two comments: what it is about, and its size.
var header = regexp.MustCompile(`^# (.*)\n# args: (.*)\n`)

func (b bench) measure(script string) (r result, err error) {
	text, err := os.ReadFile(script)
	if err != nil {
		return r, err
	}
	comments := header.FindStringSubmatch(string(text))
	if comments == nil {
		return r, fmt.Errorf("it must start with comments that match %s", header)
	}
	if script, err = filepath.Abs(script); err != nil {
		return r, err
	}
	r.name, r.about = strings.TrimSuffix(filepath.Base(script), ".cmake"), comments[1]
	program, options := filepath.Join(b.work, "program"), strings.Fields(comments[2])
	if out, err := exec.Command(b.cm2go, "build", "-o", program, script).CombinedOutput(); err != nil {
		return r, fmt.Errorf("%w\n%s", err, out)
	}
	scriptMode := slices.Concat(options, []string{"-P", script})
	var peers []run
	for _, cmake := range b.cmakes {
		peer, err := b.best(cmake, scriptMode)
		if err != nil {
			return r, err
		}
		peers = append(peers, peer)
	}
	r.cmake = slices.MinFunc(peers, func(a, b run) int { return cmp.Compare(a.elapsed, b.elapsed) })
	if r.compiled, err = b.best(program, options); err == nil {
		r.evaluated, err = b.best(b.cm2go, scriptMode)
	}
	if err == nil && (r.compiled.output != r.cmake.output || r.evaluated.output != r.cmake.output) {
		err = fmt.Errorf("the outputs differ:\n%s\n%s\n%s", r.cmake.output, r.compiled.output, r.evaluated.output)
	}
	return r, err
}

// A command runs until it has had this long, or this many times.
const (
	budget   = 1500 * time.Millisecond
	mostRuns = 200
)

// best times whole processes, each in an empty folder.
func (b bench) best(program string, args []string) (best run, err error) {
	var spent time.Duration
	for runs := 0; spent < budget && runs < mostRuns; runs++ {
		var output strings.Builder
		cmd := exec.Command(program, args...)
		if cmd.Dir, err = os.MkdirTemp(b.work, "run"); err != nil {
			return best, err
		}
		cmd.Stdout, cmd.Stderr = &output, &output
		start := time.Now()
		if err := cmd.Run(); err != nil {
			return best, fmt.Errorf("%s: %w\n%s", program, err, &output)
		}
		elapsed := time.Since(start)
		if spent += elapsed; runs == 0 || elapsed < best.elapsed {
			best = run{elapsed, output.String()}
		}
		if err := os.RemoveAll(cmd.Dir); err != nil {
			return best, err
		}
	}
	return best, nil
}
