package system

import (
	"errors"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/cm2go/cm2go/internal/runtime/registry"
)

func TestLinuxMachine(t *testing.T) {
	const intel = "processor\t: 0\nvendor_id\t: GenuineIntel\ncpu family\t: 6\nmodel\t\t: 85\nmodel name\t: Xeon  Gold\n" +
		"cpu MHz\t\t: 2596.138\ncache size\t: 512 KB\ncpu cores\t: 2\nflags\t\t: fpu sse2\nphysical id\t: "
	for cpuinfo, want := range map[string]map[string]string{
		strings.Repeat(intel+"0\n\n", 4) + strings.Repeat(intel+"1\n\n", 4): {
			"NUMBER_OF_LOGICAL_CORES": "8", "PROCESSOR_DESCRIPTION": "4 core Xeon Gold", "PROCESSOR_NAME": "Unknown P6 family",
			"HAS_SSE": "0", "HAS_SSE2": "1", "MODEL_ID": "85", "VENDOR_ID": "Intel Corporation",
			"PROCESSOR_CLOCK_FREQUENCY": "2596.137939", "PROCESSOR_CACHE_SIZE": "512",
			"TOTAL_PHYSICAL_MEMORY": "8", "AVAILABLE_PHYSICAL_MEMORY": "3", "TOTAL_VIRTUAL_MEMORY": "4",
		},
		strings.Repeat("processor\t: 0\nCPU architecture: 8\n\n", 3): {"NUMBER_OF_PHYSICAL_CORES": "3", "FAMILY_ID": "8"},
	} {
		var m machine
		m.readProcessors(cpuinfo)
		m.readMemory("MemTotal: 8192 kB\nMemFree: 1024 kB\nCached: 2048 kB\nSwapCached: 1024 kB\nSwapTotal: 4096 kB\n")
		got := map[string]string{}
		for key := range want {
			var ok bool
			if got[key], ok = m.answer(key); !ok {
				got[key], _ = m.detail(key)
			}
		}
		if diff := cmp.Diff(want, got); diff != "" {
			t.Error(diff)
		}
	}
}

func TestQualify(t *testing.T) {
	const hosts = "127.0.1.1 box.on.loopback.example\n10.0.0.1 boxer.example.org\n10.0.0.2 box.example box # ours\n"
	if got := qualify("box", hosts); got != "box.example" {
		t.Errorf("got %q, want box.example", got)
	}
}

func TestListRegistryMergesViews(t *testing.T) {
	list := func(key string, view registry.View) ([]string, error) {
		switch {
		case view == registry.View32:
			return []string{"b", ""}, nil
		case key == "both":
			return []string{"b", "a"}, nil
		}
		return nil, errors.New("missing")
	}
	for _, test := range []struct {
		key, view   string
		pointerSize int
		want        string
	}{
		{"both", "BOTH", 0, "(default);a;b"},
		{"both", "TARGET", 8, "a;b"},
		{"both", "TARGET", 4, "(default);b"},
		{"narrow", "64_32", 0, "(default);b"},
		{"narrow", "HOST", 4, ""},
	} {
		got, err := listRegistry(list, test.key, registry.Views(test.view, test.pointerSize))
		if got != test.want || (err != nil) != (test.want == "") {
			t.Errorf("%+v: got %q, %v", test, got, err)
		}
	}
}

func FuzzOSRelease(f *testing.F) {
	f.Add("ID=a\nNAME=\"b \\\"c\\\"\" # d\nX='")
	f.Fuzz(func(t *testing.T, text string) {
		for name, fact := range parseOSRelease(text) {
			if !strings.Contains(text, name+"=") || fact == "" || strings.Contains(fact, "\n") {
				t.Errorf("%q gave %s=%q", text, name, fact)
			}
		}
	})
}
