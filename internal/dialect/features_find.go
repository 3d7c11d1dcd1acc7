package dialect

// Features of the find commands and of cmake_pkg_config().
const (
	// FindNormalizesPaths: the paths of programs, libraries and package
	// configuration files are absolute and free of "..".
	FindNormalizesPaths = Feature(V4_0)
	// FindOptional: the OPTIONAL keyword and CMAKE_FIND_REQUIRED.
	FindOptional = Feature(V4_1)
	// FindLogsResult: the debug log of a find command names its result, and is
	// printed even if that was known before.
	FindLogsResult = Feature(V4_1)
	// FindPackageNewestFirst: the folders that match a package's name are
	// searched once each, and by default in descending natural order.
	FindPackageNewestFirst = Feature(V4_2)
	// FindPackageUnwind: the UNWIND_INCLUDE keyword.
	FindPackageUnwind = Feature(V4_2)
	// FindPackageCPS: find_package() also looks for .cps files.
	FindPackageCPS = Feature(V4_3)
	// PkgConfigExactSystemDirs: a flag is dropped only if it names a system
	// directory itself, not whenever its directory starts with one.
	PkgConfigExactSystemDirs = Feature(V4_1)
)
