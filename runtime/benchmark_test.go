package runtime_test

import (
	"testing"

	cm "github.com/cm2go/cm2go/runtime"
)

const (
	varN cm.Var = iota
	varResult
)

// benchmark runs statements as the generated code of a script would.
func benchmark(b *testing.B, round func(s *cm.State)) {
	body := func(s *cm.State) {
		s.Function(func(s *cm.State) { s.SetParent(varResult, s.Get(varN)) }, cm.Word("identity"), s.Name(varN))
		s.SetInt(varN, 0)
		for b.Loop() {
			round(s)
		}
	}
	program := &cm.Program{
		Variables: []string{"n", "result"}, Commands: []string{"identity"},
		Files: []cm.File{{Path: "benchmark.cmake", Entry: true, Hidden: true, Code: cm.Code{Body: body}}},
	}
	if _, err := cm.Start(b.Context(), program, cm.Options{}); err != nil {
		b.Fatal(err)
	}
}

func BenchmarkMath(b *testing.B) {
	benchmark(b, func(s *cm.State) {
		if n := s.Number(varN); n.IsInt {
			s.SetInt(varN, n.Int+1)
		}
	})
}

func BenchmarkFunctionCall(b *testing.B) {
	benchmark(b, func(s *cm.State) { s.Call(0, cm.Split(s.Get(varN))) })
}

func BenchmarkComputedName(b *testing.B) {
	benchmark(b, func(s *cm.State) {
		s.SetInt(varN, (s.Int(varN)+1)%1000)
		s.SetComputed(s.Named(cm.Text("key_"), s.Get(varN)), s.Lookup(cm.Text("key_"), cm.Int(7)))
	})
}

func BenchmarkGeneralCondition(b *testing.B) {
	benchmark(b, func(s *cm.State) { s.If(cm.Word("NOT"), cm.Word("n"), cm.Word("LESS"), cm.Int(3)) })
}
