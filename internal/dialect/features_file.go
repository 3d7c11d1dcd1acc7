package dialect

const (
	// LinkCopiesDirectories is policy CMP0205, for file(CREATE_LINK).
	LinkCopiesDirectories = Feature(V4_3)
	// LockKeepsContent stops file(LOCK) from emptying the lock file.
	LockKeepsContent = Feature(V4_3)
	// FileSetProperties adds the FILE_SET scope to get_property and set_property.
	FileSetProperties = Feature(V4_3)
	// LateSourceDirectoryCheck lets get_property ask how a SOURCE property is
	// defined without looking up the DIRECTORY or TARGET_DIRECTORY given.
	LateSourceDirectoryCheck = Feature(V4_3)
)
