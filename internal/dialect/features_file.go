package dialect

// Where no release note dates one of these, it has the first release that is
// known to behave so.
const (
	// LinkCopiesDirectories is policy CMP0205, for file(CREATE_LINK).
	LinkCopiesDirectories = Feature(V4_3)
	// LockKeepsContent stops file(LOCK) from emptying the lock file.
	LockKeepsContent = Feature(V4_3)
	// ResultIsNoDirectory stops file(MAKE_DIRECTORY ... RESULT r) from also
	// making directories called RESULT and r.
	ResultIsNoDirectory = Feature(V4_3)
	// NoReplaceRemovesOldName makes file(RENAME NO_REPLACE) remove the old name
	// of the file. Outside Windows it used to keep both.
	NoReplaceRemovesOldName = Feature(V4_3)
	// FileSetProperties adds the FILE_SET scope to get_property and set_property.
	FileSetProperties = Feature(V4_3)
	// LateSourceDirectoryCheck lets get_property ask how a SOURCE property is
	// defined without looking up the DIRECTORY or TARGET_DIRECTORY given.
	LateSourceDirectoryCheck = Feature(V4_3)
)
