package value

import "testing"

func BenchmarkConcatShort(b *testing.B) {
	for n := int64(0); b.Loop(); n++ {
		Concat(Text("src/unit"), Int(n), Text(".cpp"))
	}
}

// The remaining benchmarks start again after so many steps, to stay in memory.
const steps = 10_000

func BenchmarkGrowText(b *testing.B) {
	for b.Loop() {
		text := Text("")
		for range steps {
			text = Concat(text, Text("0x41,"))
		}
	}
}

func BenchmarkStack(b *testing.B) {
	for b.Loop() {
		stack := Text("a;b").Listed()
		for i := range steps {
			stack = stack.PushBack([]Value{Int(1), Int(2)}).Keep(0, i+3)
		}
	}
}

func BenchmarkSearchGrowingList(b *testing.B) {
	for b.Loop() {
		list := Text("")
		for i := range int64(steps) {
			if list.Index(Int(i)) < 0 {
				list = Append(list, Int(i))
			}
		}
	}
}
