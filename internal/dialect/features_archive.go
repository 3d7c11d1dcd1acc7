package dialect

// What later releases changed about archives and transfers.
const (
	// ArchiveMethods adds LZMA, PPMd, threads and a choice of compression for
	// zip and 7zip, and gives cmake -E tar the raw format and levels.
	ArchiveMethods = Feature(V4_3)
	// StrictExtraction rejects a member whose name is absolute, has "..", or
	// leads through anything but directories, even if it stays in the destination.
	StrictExtraction = Feature(V4_3)
	// WideArchiveDates accepts "@SECONDS" and years after 2037 as the time of members.
	WideArchiveDates = Feature(V4_3)
	// ZstdChecksum ends each Zstandard frame with a checksum.
	ZstdChecksum = Feature(V4_3)
	// StrictNetrc makes a required netrc file override the password in a URL,
	// and fails the transfer if the file is missing.
	StrictNetrc = Feature(V4_3)
	// DependencyPathPolicy makes file(GET_RUNTIME_DEPENDENCIES) heed CMP0207.
	DependencyPathPolicy = Feature(V4_3)
)
