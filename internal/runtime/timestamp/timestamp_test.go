package timestamp

import (
	"strings"
	"testing"
	"time"
)

func withZone(zone string) Lookup {
	return func(name string) (string, bool) { return zone, name == "TZ" }
}

func TestFormat(t *testing.T) {
	tests := []struct {
		seconds      int64
		format, want string
	}{
		{1720000000, "", "2024-07-03T09:46:40Z"},
		{1720000000, "%a %A %b %B %I %j %U %V %w %y %s %f %z %Z", "Wed Wednesday Jul July 09 185 26 27 3 24 1720000000 000042 +0000 GMT"},
		{1720000000, "%% %c %-d %", "% %c %-d %"},
		{1609459200, "%U %V %I", "00 53 12"},
		{-99999999999, "%Y %y", "-1199 01"},
		{-1, "%Y", ""},
		{999999999999999999, "%Y", ""},
	}
	for _, test := range tests {
		if got := Format(time.Unix(test.seconds, 42_999), test.format, true, withZone("EST5")); got != test.want {
			t.Errorf("Format(%d, %q) = %q, want %q", test.seconds, test.format, got, test.want)
		}
	}
}

func TestLocalZone(t *testing.T) {
	for zone, want := range map[string]string{
		"":                           "09:46:40 +0000 UTC",
		"EST5":                       "04:46:40 -0500 EST",
		":AAA3BBB":                   "07:46:40 -0200 BBB",
		"CET-1CEST,M3.5.0,M10.5.0/3": "11:46:40 +0200 CEST",
		"<+0530>-5:30":               "15:16:40 +0530 +0530",
		"ABC+1:02:03":                "08:44:37 -0102 ABC",
		"Nowhere/Land":               "09:46:40 +0000 Nowhere",
		"A":                          "09:46:40 +0000 ",
		"/":                          "09:46:40 +0000 UTC",
	} {
		if got := Format(time.Unix(1720000000, 0), "%H:%M:%S %z %Z", false, withZone(zone)); got != want {
			t.Errorf("TZ=%s gives %q, want %q", zone, got, want)
		}
	}
}

func FuzzFormat(f *testing.F) {
	f.Add(int64(1720000000), "%Y-%j %Z%", "CET-1CEST,M3.5.0,M10.5.0/3")
	f.Fuzz(func(t *testing.T, seconds int64, format, rule string) {
		moment := time.Unix(seconds, 0).In(zoneFromRule(rule))
		var out []byte
		for i := range len(format) {
			out = appendField(out, moment, format[i])
		}
		if strings.Contains(format, "%") && !strings.Contains(string(out), "%") {
			t.Errorf("%q gives %q, without its percent sign", format, out)
		}
	})
}
