package runtime_test

import (
	"testing"

	cm "github.com/cm2go/cm2go/runtime"
)

const (
	varN cm.Var = iota
	varResult
)

const (
	commandIdentity cm.Command = iota
	commandUnset
)

func identity(s *cm.State) { s.SetParent(varResult, s.Get(varN)) }

func callIdentity(s *cm.State) { s.Call(commandIdentity, cm.Split(s.Get(varN))) }

func tryIdentity(s *cm.State, try *cm.Attempt) {
	try.Raise(varResult, try.Set(try.One(cm.Split(s.Get(varN)))))
}

// inScript runs statements as the generated code of a script would.
func inScript(tb testing.TB, statements func(s *cm.State)) {
	body := func(s *cm.State) {
		s.Function(identity, cm.Word("identity"), s.Name(varN))
		s.SetInt(varN, 0)
		statements(s)
	}
	program := &cm.Program{
		Variables: []string{"n", "result"}, Commands: []string{"identity", "unset"},
		Files: []cm.File{{Path: "benchmark.cmake", Entry: true, Hidden: true, Code: cm.Code{Body: body}}},
	}
	if _, err := cm.Start(tb.Context(), program, cm.Options{}); err != nil {
		tb.Fatal(err)
	}
}

func benchmark(b *testing.B, round func(s *cm.State)) {
	inScript(b, func(s *cm.State) {
		for b.Loop() {
			round(s)
		}
	})
}

func BenchmarkMath(b *testing.B) {
	benchmark(b, func(s *cm.State) {
		if n := s.Number(varN); n.IsInt {
			s.SetInt(varN, n.Int+1)
		}
	})
}

func BenchmarkFunctionCall(b *testing.B) { benchmark(b, callIdentity) }

func BenchmarkAttemptedCall(b *testing.B) {
	benchmark(b, func(s *cm.State) {
		if !s.Try(commandIdentity, identity, tryIdentity) {
			b.Fatal("the attempt gave up")
		}
	})
}

func BenchmarkComputedName(b *testing.B) {
	benchmark(b, func(s *cm.State) {
		s.SetInt(varN, (s.Int(varN)+1)%1000)
		s.SetComputed(s.Named(cm.Bare("key_"), s.Get(varN)), s.Lookup(cm.Bare("key_"), cm.Int(7)))
	})
}

func BenchmarkGeneralCondition(b *testing.B) {
	benchmark(b, func(s *cm.State) { s.If(cm.Word("NOT"), cm.Word("n"), cm.Word("LESS"), cm.Int(3)) })
}
