// Package eval runs code that a program was not built with: the text of
// cmake_language(EVAL), files that are chosen at run time, and macros whose
// arguments must really be pasted in.
//
// It turns a syntax tree into closures, once, and those drive the same machine
// through the same calls as compiled code does.
package eval

import (
	"strings"

	"github.com/cm2go/cm2go/internal/frontend"
	"github.com/cm2go/cm2go/internal/runtime/core"
	"github.com/cm2go/cm2go/internal/runtime/modules"
)

// Family links the evaluator into a program.
var Family = &core.Family{Evaluator: evaluator{}}

type evaluator struct{}

// cache holds what one run has compiled. Each map is emptied when it is full.
type cache struct {
	code   map[string]*core.Code
	bodies map[bodyKey][]*frontend.Statement
	bytes  int
}

type bodyKey struct {
	source string
	line   int
}

const (
	cachedTexts = 256
	cachedBytes = 4 << 20
)

// sightings holds hashes of short texts. A loop often evaluates a new one in each
// round, and those are not worth keeping.
type sightings [4 * cachedTexts]uint32

const shortText = 256

func (seen *sightings) isRepeat(text string) bool {
	hash := uint32(len(text))
	for i := range len(text) {
		hash = hash*31 + uint32(text[i])
	}
	place := &seen[hash%uint32(len(seen))]
	repeat := *place == hash
	*place = hash
	return repeat
}

func cacheWithRoom(s *core.State, source string) *cache {
	c := core.Local[cache](s)
	if c.bytes += len(source); c.code == nil || len(c.code)+len(c.bodies) >= cachedTexts || c.bytes > cachedBytes {
		*c = cache{map[string]*core.Code{}, map[bodyKey][]*frontend.Statement{}, len(source)}
	}
	return c
}

func (evaluator) Compile(s *core.State, name, source string) (*core.Code, error) {
	if code := core.Local[cache](s).code[source]; code != nil {
		return code, nil
	}
	file, err := frontend.Parse(name, source)
	if err != nil {
		return nil, err
	}
	code := &core.Code{Commands: file.CommandsByLine(), Unseparated: file.Unseparated, Body: compiler{s: s}.body(file.Body)}
	if len(source) > shortText || core.Local[sightings](s).isRepeat(source) {
		cacheWithRoom(s, source).code[source] = code
	}
	return code, nil
}

func (evaluator) Paste(s *core.State, source string, line int, call frontend.Substitution) {
	key := bodyKey{source, line}
	body, ok := core.Local[cache](s).bodies[key]
	if !ok {
		file, err := frontend.Parse("", strings.Repeat("\n", line-1)+source)
		if err != nil {
			panic(err) // the compiler has parsed this text
		}
		body = file.Body
		cacheWithRoom(s, source).bodies[key] = body
	}
	paste(s, body, call)
}

func paste(s *core.State, body []*frontend.Statement, call frontend.Substitution) {
	compiler{s: s}.body(call.Body(body))(s)
}

func (evaluator) Modules() []core.File {
	var files []core.File
	for _, name := range modules.OwnNames() {
		source, _ := modules.Own(name)
		files = append(files, core.File{Path: "Modules/" + name, Module: true, Content: source})
	}
	return files
}
