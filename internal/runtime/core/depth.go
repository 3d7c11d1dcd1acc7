package core

import (
	"fmt"
	"runtime"

	"github.com/cm2go/cm2go/internal/limits"
	"github.com/cm2go/cm2go/internal/runtime/value"
)

const (
	recursionVariable     = "CMAKE_MAXIMUM_RECURSION_DEPTH"
	defaultRecursionLimit = 1000
)

// depthGuard keeps calls within the recursion limit and Go's stack.
type depthGuard struct {
	// A frame below the height shallow has a callee, and needs no check.
	shallow int
	// limitVariable is recursionVariable, once the script has named it.
	limitVariable Var
	limitIsNamed  bool
	// inheritedLimit is the limit that the environment gives, if inheritedIsRead.
	inheritedLimit  int
	inheritedIsRead bool

	stackChecked int   // the height at which the stack was last measured
	stackUse     int64 // of the process, when the frames were last few
}

// isDeep reports whether a new frame needs checkDepth.
func (s *State) isDeep(f *frame) bool { return f.height >= s.shallow || s.cancelled.Load() }

func (s *State) noteLimitVariable(v Var) { s.limitVariable, s.limitIsNamed, s.shallow = v, true, 0 }

func (s *State) noteEnvironmentChange() { s.inheritedIsRead, s.shallow = false, 0 }

func (s *State) checkDepth(firstLine int) {
	f := s.top
	if f.callee == nil {
		f.callee = &frame{caller: f, height: f.height + 1}
	}
	s.CheckCancelled()
	if (f.height+1)%stackCheckInterval == 0 {
		s.checkStack(f.height, firstLine)
	}
	limit := s.recursionLimit()
	if !s.limitIsNamed { // or else any command could change the limit
		s.shallow = min(limit, defaultRecursionLimit, max(s.shallow, f.height+1))
	}
	if f.height > limit && firstLine != 0 {
		s.line = firstLine
		if limit == limits.Recursion {
			s.Fail(fmt.Sprintf("Maximum recursion depth of %d exceeded. That is the limit of cm2go itself.", limit))
		}
		s.Fail(fmt.Sprintf("Maximum recursion depth of %d exceeded. Set %s to allow more.", limit, recursionVariable))
	}
}

func (s *State) recursionLimit() int {
	if s.limitIsNamed {
		if given := s.definition(s.limitVariable); given.IsSet() {
			return parseLimit(given)
		}
	}
	if !s.inheritedIsRead {
		s.inheritedLimit, s.inheritedIsRead = parseLimit(value.Text(s.Host.Env.Get(recursionVariable))), true
	}
	return s.inheritedLimit
}

func parseLimit(given Value) int {
	n, ok := given.Integer()
	if !ok {
		n, ok = value.ParseInt(given.String())
	}
	if !ok || n < 0 {
		return defaultRecursionLimit
	}
	return int(min(n, limits.Recursion))
}

// stackCheckInterval is few enough frames that even the largest cannot add limits.Stack.
const stackCheckInterval = 128

// checkStack stops a recursion before it overflows Go's stack. Counting frames
// is not enough, because the blocks that are open in each take room too. Measuring
// stops the world, so within the default recursion limit each height is measured only once.
func (s *State) checkStack(height, firstLine int) {
	if height <= s.stackChecked {
		if height > defaultRecursionLimit {
			s.stackChecked = height
		}
		return
	}
	var stats runtime.MemStats
	runtime.ReadMemStats(&stats)
	if s.stackChecked == 0 {
		s.stackUse = int64(stats.StackInuse)
	}
	if s.stackChecked = height; int64(stats.StackInuse)-s.stackUse > limits.Stack {
		s.line = firstLine
		panic(limits.Exceeded{What: "the running calls and blocks need more stack", Limit: limits.Stack, Unit: "bytes"})
	}
}
