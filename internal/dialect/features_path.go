package dialect

// SlashRunsCollapse makes the conversion of a path to forward slashes shorten
// every run of slashes to one, except a leading pair. Before, it halved them.
const SlashRunsCollapse = Feature(V4_0)

// StandardPathLibrary is the change from CMake's own path class to that of the
// C++ library in the released binaries. It shows in cmake_path(HASH), the
// normal form of "../", and appending to "//".
const StandardPathLibrary = Feature(V4_0)
