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
	query query
	from  int  // -1 once the scan is over
	found bool // there has been a match
	err   error
}

// Scan begins a scan.
func (re *Regexp) Scan(subject string, rules Rules) Scanner {
	return Scanner{re: re, rules: rules, query: re.newQuery(subject)}
}

// Next reports whether there is another match, and if so updates m, which must
// be the same throughout the scan.
func (sc *Scanner) Next(m *Match) bool {
	re, q := sc.re, &sc.query
	if sc.from < 0 {
		return false
	}
	if !re.search(q, sc.from) {
		sc.from = -1
		return false
	}
	if !sc.found {
		*m, sc.found = noMatch(), true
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
