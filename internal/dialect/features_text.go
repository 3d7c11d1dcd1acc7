package dialect

// Changes to string().
const (
	// ASCIIChecksOverflow makes string(ASCII) refuse a code that is too large for
	// an int. Before, only its low 32 bits counted.
	ASCIIChecksOverflow = Feature(V4_3)
	// RegexMatchIsList makes string(REGEX MATCH) split its result as a list and
	// join it again, which drops empty elements and unescapes semicolons. The
	// manual does not say so, but CMake 4.3.1 does it.
	RegexMatchIsList = Feature(V4_3)
	// RandomSeedsOnce makes string(RANDOM) ignore RANDOM_SEED in all calls but
	// the first of a run. The manual does not say so, but CMake 4.3.1 does it.
	RandomSeedsOnce = Feature(V4_3)
	// ReplacementKeepsNUL stops string(REPLACE) from ending its replacement at a
	// NUL byte.
	ReplacementKeepsNUL = Feature(V4_3)
	// UUIDDefaultType makes MD5 the default TYPE of string(UUID), and has every
	// TYPE checked, not just the last.
	UUIDDefaultType = Feature(V4_3)
)
