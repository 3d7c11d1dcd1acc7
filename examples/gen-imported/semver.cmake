cmake_minimum_required(VERSION 3.25)

function(_split version)
  if(NOT version MATCHES "^([0-9]+)\\.([0-9]+)\\.([0-9]+)$")
    message(FATAL_ERROR "${version} is not MAJOR.MINOR.PATCH.")
  endif()
  set(major ${CMAKE_MATCH_1} PARENT_SCOPE)
  set(minor ${CMAKE_MATCH_2} PARENT_SCOPE)
endfunction()

# Sets the variable that out names to the next minor version, or with MAJOR to
# the next major one.
function(bump version out)
  cmake_parse_arguments(arg "MAJOR" "SUFFIX" "" ${ARGN})
  _split("${version}")
  if(arg_MAJOR)
    math(EXPR major "${major} + 1")
    set(minor 0)
  else()
    math(EXPR minor "${minor} + 1")
  endif()
  message(STATUS "Bumping ${version}")
  set(${out} "${major}.${minor}.0${arg_SUFFIX}" PARENT_SCOPE)
endfunction()
