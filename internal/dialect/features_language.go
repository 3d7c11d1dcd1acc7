package dialect

// Changes to the language itself.
const (
	// PolicyVersionMinimum lets CMAKE_POLICY_VERSION_MINIMUM raise a policy version.
	PolicyVersionMinimum = Feature(V4_0)
	// EmptyRegexMatches lets a repeated search match nothing, and a replacement name a group that took no part.
	EmptyRegexMatches = Feature(V4_1)
	// SARIFOutput is the option --sarif-output.
	SARIFOutput = Feature(V4_0)
	// TidyReflow drops stray blank lines around the long words and empty paragraphs of a diagnostic.
	TidyReflow = Feature(V4_0)
	// TransformStoresMatches makes list(TRANSFORM REPLACE) set CMAKE_MATCH_<n>.
	TransformStoresMatches = Feature(V4_1)
	// RestoredParentListFile puts CMAKE_PARENT_LIST_FILE back after an included file.
	RestoredParentListFile = Feature(V4_2)
	// BareInIsEmpty gives foreach(a b IN) no rounds, where before the IN was ignored,
	// and lets a loop with no items leave its variable unread.
	BareInIsEmpty = Feature(V4_3)
	// CacheBraces is the CACHE{name} form of set() and unset().
	CacheBraces = Feature(V4_2)
	// TraceControl is cmake_language(TRACE).
	TraceControl = Feature(V4_2)
	// TracedEnds puts endif() and its kin into a trace.
	TracedEnds = Feature(V4_3)
	// WrongExperimentKey warns of a CMAKE_EXPERIMENTAL_ variable with the wrong value.
	WrongExperimentKey = Feature(V4_3)
)
