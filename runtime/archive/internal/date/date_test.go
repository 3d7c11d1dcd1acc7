package date

import (
	"testing"
	"time"
)

// A Sunday.
var now = time.Date(2026, time.December, 20, 10, 30, 0, 0, time.FixedZone("", 2*60*60))

var dates = []struct{ text, want string }{
	{"2020-01-02", "2020-01-01 22:00:00"},
	{"2020-01-02 03:04:05Z", "2020-01-02 03:04:05"},
	{"2020-01-02 03:04:05 -0530", "2020-01-02 08:34:05"},
	{"2020-01-15 a", "2020-01-15 01:00:00"},
	{"1/2/99 12am utc", "1999-01-02 00:00:00"},
	{"Sept. 3rd gmt", "2026-09-03 00:00:00"},
	{"now", "2026-12-20 08:30:00"},
	{"yesterday", "2026-12-19 08:30:00"},
	{"1 month 2 days ago", "2026-11-18 08:30:00"},
	{"12:00", "2026-12-20 10:00:00"},
	{"this monday utc", "2026-12-21 00:00:00"},
	{"next monday utc", "2026-12-28 00:00:00"},
	{"2020-02-30", ""},
	{"2020-01-02T03:04:05Z", ""},
	{"2020-01-02 25:00", ""},
	{"2020-01-02 2020-01-03", ""},
	{"1969-12-31", ""},
	{"1577934245", ""},
	{"someday", ""},
}

func TestParse(t *testing.T) {
	for _, test := range dates {
		var got string
		if moment, ok := Parse(test.text, now); ok {
			got = moment.UTC().Format(time.DateTime)
		}
		if got != test.want {
			t.Errorf("Parse(%q) = %q, want %q", test.text, got, test.want)
		}
	}
}

func FuzzParse(f *testing.F) {
	for _, test := range dates {
		f.Add(test.text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		moment, ok := Parse(text, now)
		if again, okAgain := Parse("(comment) "+text, now); ok != okAgain || !moment.Equal(again) {
			t.Errorf("a comment changes %q from %v to %v", text, moment, again)
		}
	})
}
