package regex

import "fmt"

// Rules selects among the ways in which CMake releases repeat a search.
type Rules struct {
	// AnchorOnce lets ^ match only at the start of the subject, rather than
	// wherever a search resumes (CMP0186).
	AnchorOnce bool
	// Modern allows empty matches, and references to groups that took no part.
	Modern bool
}

// Scanner finds the successive matches in a subject. Its Regexp must not be used
// for anything else until the scan is over.
type Scanner struct {
	re    *Regexp
	rules Rules
	match *Match
	query query
	from  int // -1 once the scan is over
	err   error
}

// Scan begins a scan that stores each match in m. When it is over, m still holds
// the last one.
func (re *Regexp) Scan(subject string, rules Rules, m *Match) Scanner {
	*m = noMatch()
	return Scanner{re: re, rules: rules, match: m, query: re.newQuery(subject, 0)}
}

// Next finds the next match, and reports whether there is one.
func (sc *Scanner) Next() bool {
	re, q, m := sc.re, &sc.query, sc.match
	if sc.from < 0 {
		return false
	}
	if !re.search(q, sc.from) {
		sc.from, sc.err = -1, re.Err()
		return false
	}
	for n := range re.groups {
		if m.End[n] > m.Start[n] {
			m.Earlier |= 1 << n
		}
		m.Start[n], m.End[n] = re.found.Start[n], re.found.End[n]
	}
	start, end := m.Start[0], m.End[0]
	sc.from, q.notEmptyAt = end, -1
	if !sc.rules.AnchorOnce {
		q.begin = end
	}
	if start < end {
		return true
	}
	q.notEmptyAt = end
	if !sc.rules.Modern {
		sc.from = -1
		sc.err = fmt.Errorf(`the regular expression "%.200s" matched an empty string, which is an error before CMake 4.1`, re.pattern)
	}
	return sc.err == nil
}

// Err returns the error that ended the scan, if one did.
func (sc *Scanner) Err() error { return sc.err }
