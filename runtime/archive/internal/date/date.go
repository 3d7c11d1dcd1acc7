// Package date reads the free-form dates that CMake takes as the time of an
// archive's members: "2020-01-02 03:04:05 UTC", "2 Jan 2020", "3 days ago".
//
// A date is a sequence of phrases in any order. Each gives a day, a time of
// day, a zone, a weekday, or a distance to move by. What is not given comes
// from the present, except that a day without a time means its midnight.
package date

import (
	"slices"
	"time"
)

// Parse returns the moment that text names. A date with no zone is in the
// location of now.
func Parse(text string, now time.Time) (moment time.Time, ok bool) {
	p := parser{tokens: scan(text)}
	for len(p.tokens) > 0 {
		if !(p.clock() || p.zone() || p.calendar() || p.weekdayPhrase() || p.distance() || p.bareNumber()) {
			return time.Time{}, false
		}
	}
	return p.resolve(now)
}

// field is a part of the date, which may be given once.
type field struct {
	value int
	given int // how often
}

func (f *field) set(value int) { f.value, f.given = value, f.given+1 }

func (f field) or(otherwise int) int {
	if f.given == 0 {
		return otherwise
	}
	return f.value
}

type parser struct {
	tokens []token
	taken  []int // the values of the tokens that take last accepted

	year, month, day, hour, weekday field
	offset                          field // minutes east of UTC
	minute, second                  int
	ordinal                         int // which such weekday
	moved                           bool
	seconds, months                 int // to move by
}

// take consumes the next tokens if they are of these kinds.
func (p *parser) take(kinds ...kind) bool {
	if len(p.tokens) < len(kinds) || !slices.EqualFunc(p.tokens[:len(kinds)], kinds, func(t token, k kind) bool { return t.kind == k }) {
		return false
	}
	p.taken = p.taken[:0]
	for _, t := range p.tokens[:len(kinds)] {
		p.taken = append(p.taken, t.value)
	}
	p.tokens = p.tokens[len(kinds):]
	return true
}

// clock = (H:M:S | H:M) [am|pm] [±HHMM] | H (am|pm) [±HHMM]
func (p *parser) clock() bool {
	switch {
	case p.take(number, ':', number, ':', number):
		p.minute, p.second = p.taken[2], p.taken[4]
	case p.take(number, ':', number):
		p.minute = p.taken[2]
	case len(p.tokens) > 1 && p.tokens[1].kind == meridian && p.take(number):
	default:
		return false
	}
	p.hour.set(p.taken[0])
	if p.take(meridian) {
		if p.hour.value == 12 {
			p.hour.value = 0
		}
		p.hour.value += p.taken[0]
	}
	if p.take(sign, number) {
		p.offset.set(p.taken[0] * (p.taken[1]/100*60 + p.taken[1]%100))
	}
	return true
}

func (p *parser) zone() bool {
	if !p.take(zoneName) {
		return false
	}
	p.offset.set(p.taken[0])
	return true
}

func (p *parser) calendar() bool {
	// Each form names the tokens that are its year, month and day.
	const none = -1
	var year, month, day int
	switch {
	case p.take(number, '/', number, '/', number):
		if year, month, day = 4, 0, 2; p.taken[0] > 12 {
			year, month, day = 0, 2, 4
		}
	case p.take(number, '/', number):
		year, month, day = none, 0, 2
	case p.takeHyphenated(number):
		year, month, day = 0, 2, 4
	case p.takeHyphenated(monthName):
		if year, month, day = 4, 2, 0; p.taken[0] > 31 {
			year, day = 0, 4
		}
	case p.take(monthName, number, ',', number):
		year, month, day = 3, 0, 1
	case p.take(monthName, number):
		year, month, day = none, 0, 1
	case p.take(number, monthName, number):
		year, month, day = 2, 1, 0
	case p.take(number, monthName):
		year, month, day = none, 1, 0
	default:
		return false
	}
	if year != none {
		p.year.set(p.taken[year])
	}
	p.month.set(p.taken[month])
	p.day.set(p.taken[day])
	return true
}

func (p *parser) takeHyphenated(middle kind) bool {
	return len(p.tokens) >= 5 && p.tokens[1].value < 0 && p.tokens[3].value < 0 && p.take(number, sign, middle, sign, number)
}

// weekdayPhrase = DAY [,] | N DAY
func (p *parser) weekdayPhrase() bool {
	switch {
	case p.take(dayName, ','), p.take(dayName):
		p.ordinal = 1
		p.weekday.set(p.taken[0])
	case p.take(number, dayName):
		p.ordinal = p.taken[0]
		p.weekday.set(p.taken[1])
	default:
		return false
	}
	return true
}

// distance = [[±] N] UNIT [ago]
func (p *parser) distance() bool {
	if !p.takeAmount(secondsUnit, &p.seconds) && !p.takeAmount(monthsUnit, &p.months) {
		return false
	}
	if p.moved = true; p.take(ago) {
		p.seconds, p.months = -p.seconds, -p.months
	}
	return true
}

func (p *parser) takeAmount(unit kind, total *int) bool {
	if !p.take(sign, number, unit) && !p.take(number, unit) && !p.take(unit) {
		return false
	}
	amount := 1
	for _, factor := range p.taken {
		amount *= factor
	}
	*total += amount
	return true
}

// bareNumber is the year after a time, or else YYYYMMDD, H or HMM.
func (p *parser) bareNumber() bool {
	if !p.take(number) {
		return false
	}
	switch n := p.taken[0]; {
	case p.hour.given > 0 && p.year.given == 0 && !p.moved:
		p.year.set(n)
	case n > 10000:
		p.year.set(n / 10000)
		p.month.set(n / 100 % 100)
		p.day.set(n % 100)
	case n < 24:
		p.hour.set(n)
	default:
		p.hour.set(n / 100)
		p.minute = n % 100
	}
	return true
}

func (p *parser) resolve(now time.Time) (time.Time, bool) {
	if max(p.year.given, p.month.given, p.day.given, p.hour.given, p.weekday.given, p.offset.given) > 1 {
		return time.Time{}, false
	}
	if p.offset.given > 0 {
		now = now.In(time.FixedZone("", p.offset.value*60))
	}
	moment := now.Truncate(time.Second)
	hasDay := p.day.given > 0 || p.year.given > 0
	if hasDay || p.hour.given > 0 || p.weekday.given > 0 {
		year, month, day := fullYear(p.year.or(now.Year())), time.Month(p.month.or(int(now.Month()))), p.day.or(now.Day())
		moment = time.Date(year, month, day, p.hour.value, p.minute, p.second, 0, now.Location())
		if year < 1970 || moment.Month() != month || moment.Day() != day || p.hour.value > 23 || p.minute > 59 || p.second > 59 {
			return time.Time{}, false
		}
	}
	moment = time.Unix(moment.Unix()+int64(p.seconds), 0).In(now.Location()).AddDate(0, p.months, 0)
	if p.weekday.given > 0 && !hasDay {
		weeks := p.ordinal
		if weeks > 0 {
			weeks--
		}
		moment = moment.AddDate(0, 0, (p.weekday.value-int(moment.Weekday())+7)%7+7*weeks)
	}
	return moment, true
}

func fullYear(year int) int {
	switch {
	case year < 69:
		return year + 2000
	case year < 100:
		return year + 1900
	}
	return year
}
