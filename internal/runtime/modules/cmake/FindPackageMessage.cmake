# find_package_message(<name> <message> <details>)
#
# Prints <message> as a status line, unless the package was asked for quietly
# or the last line printed for it had the same <details>.

cmake_policy(PUSH)
cmake_policy(VERSION 3.31)

function(find_package_message name message details)
  if(${name}_FIND_QUIETLY)
    return()
  endif()
  # A cache entry holds a single line.
  string(REPLACE "\n" "" details "${details}")
  if(details STREQUAL "${FIND_PACKAGE_MESSAGE_DETAILS_${name}}")
    return()
  endif()
  string(STRIP "${message}" message)
  message(STATUS "${message}")
  set("FIND_PACKAGE_MESSAGE_DETAILS_${name}" "${details}" CACHE INTERNAL "Details about finding ${name}")
endfunction()

cmake_policy(POP)
