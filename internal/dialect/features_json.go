package dialect

const (
	// JSONCommaAfterComment requires a comma after a comment that follows the
	// value of a member. Before, any token at all passed for the comma.
	JSONCommaAfterComment = Feature(V4_0)

	// JSONErrorShowsDocument puts the text that failed to parse in the error of
	// string(JSON).
	JSONErrorShowsDocument = Feature(V4_0)
)
