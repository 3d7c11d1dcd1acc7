// Package timestamp formats times as string(TIMESTAMP) and file(TIMESTAMP) do.
package timestamp

import (
	"math"
	"strconv"
	"time"
)

// Lookup reads a variable of the script's environment.
type Lookup = func(name string) (value string, ok bool)

// MaxGrowth bounds how many times longer a result is than a format that is not
// empty. The longest field is the name of a zone.
const MaxGrowth = maxZoneRule / 2

// maxSeconds is about where the year stops fitting the int of C's struct tm.
const maxSeconds = math.MaxInt32 * 31556952

// Format expands the % specifiers of format, or of the default format if that
// is empty. Unless utc is set, it gives the time in the zone that the script's
// TZ selects. A time that C cannot represent gives "".
func Format(t time.Time, format string, utc bool, env Lookup) string {
	// -1 is how time() fails, and CMake takes it so wherever it came from.
	if seconds := t.Unix(); seconds == -1 || seconds > maxSeconds || seconds < -maxSeconds {
		return ""
	}
	if format == "" {
		format = "%Y-%m-%dT%H:%M:%S"
		if utc {
			format += "Z"
		}
	}
	if utc {
		t = t.In(time.FixedZone("GMT", 0))
	} else {
		t = t.In(LocalZone(env))
	}
	out := make([]byte, 0, 64)
	for i := 0; i < len(format); i++ {
		if format[i] == '%' && i+1 < len(format) {
			i++
			out = appendField(out, t, format[i])
		} else {
			out = append(out, format[i])
		}
	}
	return string(out)
}

func appendField(out []byte, t time.Time, specifier byte) []byte {
	switch specifier {
	case '%':
		return append(out, '%')
	case 'a':
		return t.AppendFormat(out, "Mon")
	case 'A':
		return t.AppendFormat(out, "Monday")
	case 'b':
		return t.AppendFormat(out, "Jan")
	case 'B':
		return t.AppendFormat(out, "January")
	case 'd':
		return appendPadded(out, t.Day(), 2)
	case 'f':
		return appendPadded(out, t.Nanosecond()/1000, 6)
	case 'H':
		return appendPadded(out, t.Hour(), 2)
	case 'I':
		return t.AppendFormat(out, "03")
	case 'j':
		return appendPadded(out, t.YearDay(), 3)
	case 'm':
		return appendPadded(out, int(t.Month()), 2)
	case 'M':
		return appendPadded(out, t.Minute(), 2)
	case 's':
		return strconv.AppendInt(out, t.Unix(), 10)
	case 'S':
		return appendPadded(out, t.Second(), 2)
	case 'U':
		return appendPadded(out, (t.YearDay()+6-int(t.Weekday()))/7, 2)
	case 'V':
		_, week := t.ISOWeek()
		return appendPadded(out, week, 2)
	case 'w':
		return appendPadded(out, int(t.Weekday()), 1)
	case 'y':
		return appendPadded(out, (t.Year()%100+100)%100, 2)
	case 'Y':
		return appendPadded(out, t.Year(), 1)
	case 'z':
		return t.AppendFormat(out, "-0700")
	case 'Z':
		name, _ := t.Zone()
		return append(out, name...)
	}
	return append(out, '%', specifier)
}

func appendPadded(out []byte, n, width int) []byte {
	digits := strconv.Itoa(n)
	for range width - len(digits) {
		out = append(out, '0')
	}
	return append(out, digits...)
}
