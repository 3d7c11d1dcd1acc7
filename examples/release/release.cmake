# Packs a folder as NAME-VERSION.tar.gz and NAME-VERSION.zip, with checksums and a manifest.
#
#   -DNAME=WORD -DVERSION=X.Y.Z -DFROM=DIR
#   -DTO=DIR  where the results go (default: dist)
cmake_minimum_required(VERSION 3.20)

set(TO dist CACHE STRING "")
if(NOT "${NAME}-${VERSION}" MATCHES "^[A-Za-z0-9_][A-Za-z0-9_.+-]*-[0-9][A-Za-z0-9_.+-]*$" OR NOT DEFINED FROM)
  message(FATAL_ERROR "Give -DNAME=WORD -DVERSION=X.Y.Z -DFROM=DIR")
endif()
cmake_path(ABSOLUTE_PATH TO NORMALIZE)

# The archives hold one folder, which is put together beside them.
set(package "${NAME}-${VERSION}")
set(stage "${TO}/.stage")
file(REMOVE_RECURSE "${stage}")
file(COPY "${FROM}/" DESTINATION "${stage}/${package}" PATTERN ".git" EXCLUDE PATTERN "*.o" EXCLUDE)
file(WRITE "${stage}/${package}/VERSION" "${VERSION}\n")

set(manifest "{\"name\": \"${NAME}\", \"version\": \"${VERSION}\", \"archives\": {}}")
set(sums "")

macro(pack archive flags)
  execute_process(
    COMMAND "${CMAKE_COMMAND}" -E tar ${flags} "../${archive}" ${ARGN} "${package}"
    WORKING_DIRECTORY "${stage}"
    COMMAND_ERROR_IS_FATAL ANY)
  file(SHA256 "${TO}/${archive}" sum)
  file(SIZE "${TO}/${archive}" size)
  string(APPEND sums "${sum}  ${archive}\n")
  string(JSON manifest SET "${manifest}" archives "${archive}" "{\"sha256\": \"${sum}\", \"size\": ${size}}")
  message(STATUS "Packed ${archive}")
endmacro()

pack("${package}.tar.gz" czf)
pack("${package}.zip" cf --format=zip)

file(REMOVE_RECURSE "${stage}")
file(WRITE "${TO}/SHA256SUMS" "${sums}")
file(WRITE "${TO}/manifest.json" "${manifest}\n")
