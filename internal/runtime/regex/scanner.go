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
	from  int // -1 once the scan is over
	err   error
}

// Scan begins a scan.
func (re *Regexp) Scan(subject string, rules Rules) Scanner {
	return Scanner{re: re, rules: rules, query: newQuery(subject)}
}

// Next reports whether there is another match, and if so updates m, which must
// be zero at first and the same throughout the scan.
func (sc *Scanner) Next(m *Match) bool {
	re, q := sc.re, &sc.query
	if sc.from < 0 {
		return false
	}
	if !re.search(q, sc.from) {
		sc.from = -1
		return false
	}
	m.Groups = re.found.Groups
	for n := range min(m.Groups, visibleGroups) {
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
		sc.err = re.EmptyMatchError()
	}
	return sc.err == nil
}

// EmptyMatchError is the error for an empty match under rules that are not Modern.
func (re *Regexp) EmptyMatchError() error {
	return fmt.Errorf(`the regular expression "%.200s" matched an empty string, which is an error before CMake 4.1`, re.pattern)
}

// Err returns the error that ended the scan, if one did.
func (sc *Scanner) Err() error { return sc.err }

// Join returns all the matches with semicolons between them. If there are any,
// last holds the final one.
func (re *Regexp) Join(subject string, rules Rules, last *Match) (joined string, matched bool, err error) {
	*last = Match{}
	scanner := re.Scan(subject, rules)
	if !scanner.Next(last) {
		return "", false, scanner.Err()
	}
	out := &re.out
	out.begin(subject)
	defer out.release()
	out.consumed = last.End[0]
	out.append(last.Group(subject, 0))
	if re.fixed != nil && len(subject)-out.consumed > manyBytes {
		out.stampRest(re.fixed, []part{{text: ";", group: 0}}, false, last)
	} else {
		for scanner.Next(last) {
			match := subject[last.Start[0]:last.End[0]]
			if out.consumed = last.End[0]; !out.reserve(1 + len(match)) {
				break
			}
			out.buffer = append(out.buffer, ';')
			out.put(match)
		}
	}
	if scanner.Err() != nil {
		return "", true, scanner.Err()
	}
	joined, err = out.finish()
	return joined, true, err
}
