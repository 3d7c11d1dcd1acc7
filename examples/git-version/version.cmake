# Writes a C header with the version that git describes.
#
#   -DREPOSITORY=DIR  the checkout (default: the working directory)
#   -DOUTPUT=FILE     the header (default: version.h)
#   -DFALLBACK=X.Y.Z  the version without git, a checkout or a tag (default: 0.0.0)
cmake_minimum_required(VERSION 3.20)

set(REPOSITORY . CACHE STRING "")
set(OUTPUT version.h CACHE STRING "")
set(FALLBACK 0.0.0 CACHE STRING "")

set(description "")
find_package(Git QUIET)
if(Git_FOUND)
  execute_process(
    COMMAND "${GIT_EXECUTABLE}" describe --tags --long --dirty --match "v[0-9]*"
    WORKING_DIRECTORY "${REPOSITORY}"
    OUTPUT_VARIABLE description OUTPUT_STRIP_TRAILING_WHITESPACE
    ERROR_QUIET)
endif()

if(description MATCHES "^v(.+)-([0-9]+)-g([0-9a-f]+)(-dirty)?$")
  set(VERSION "${CMAKE_MATCH_1}")
  set(VERSION_DISTANCE "${CMAKE_MATCH_2}")
  set(VERSION_COMMIT "${CMAKE_MATCH_3}")
  string(COMPARE EQUAL "${CMAKE_MATCH_4}" "-dirty" VERSION_DIRTY)
else()
  set(VERSION "${FALLBACK}")
  set(VERSION_DISTANCE 0)
endif()

if(NOT VERSION MATCHES "^([0-9]+)\\.([0-9]+)\\.([0-9]+)")
  message(FATAL_ERROR "${VERSION} does not start with MAJOR.MINOR.PATCH.")
endif()
set(VERSION_MAJOR "${CMAKE_MATCH_1}")
set(VERSION_MINOR "${CMAKE_MATCH_2}")
set(VERSION_PATCH "${CMAKE_MATCH_3}")

# This leaves an unchanged header alone, so that nothing is compiled again.
configure_file("${CMAKE_CURRENT_LIST_DIR}/version.h.in" "${OUTPUT}" @ONLY)
message(STATUS "Version ${VERSION}")
