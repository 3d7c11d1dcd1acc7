// Package scripttest runs scripts inside a test, for behaviour that cannot be
// recorded from CMake: embedded files, cancellation, and what CMake crashes on.
package scripttest

import (
	"path/filepath"
	"strings"
	"testing"

	"github.com/cm2go/cm2go/internal/dialect"
	"github.com/cm2go/cm2go/internal/runtime/core"
	"github.com/cm2go/cm2go/internal/runtime/host"
	"github.com/cm2go/cm2go/internal/runtime/launch"
	"github.com/cm2go/cm2go/internal/runtime/paths"
	"github.com/cm2go/cm2go/runtime/eval"
)

// Session is a run in an empty directory, with an empty environment.
type Session struct {
	*core.State
	output strings.Builder
}

// New starts a session that has the language itself and the given families.
func New(t testing.TB, families ...*core.Family) *Session {
	session := new(Session)
	h := &host.Host{
		Context: t.Context(), Version: dialect.Default, Platform: paths.Native(), Guest: true,
		Dir: filepath.ToSlash(t.TempDir()), Env: host.NewEnv(paths.Native(), nil),
		Stdout: &session.output, Stderr: &session.output,
	}
	program := &core.Program{Families: append(append(launch.Base(), eval.Family), families...)}
	session.State = core.New(program, h, h.Dir, "")
	t.Cleanup(func() { session.Close() })
	return session
}

// Run runs a script. It returns both streams together, with Unix line endings,
// and reports whether the script succeeded.
func (s *Session) Run(script string) (output string, ok bool) {
	s.output.Reset()
	parsed := true
	outcome := s.Protect(func() { parsed = s.RunScript(s.Host.Abs("script.cmake"), &script) })
	return strings.ReplaceAll(s.output.String(), "\r\n", "\n"), parsed && outcome.Code == 0
}
