# find_dependency(<dep> [<find_package argument>...])
#
# Finds a package on behalf of a package configuration file, as quietly and as
# urgently as that package was asked for. If <dep> is missing, it marks the
# package as not found and returns from the file.
#
# No policy is set here, because the search must follow those of the caller.

# Sets _fd_request to the arguments for find_package(), and _fd_memo to the name
# of the variable that remembers that this very request succeeded.
function(_fd_describe_request)
  set(_fd_request "${ARGV}")
  if(${CMAKE_FIND_PACKAGE_NAME}_FIND_QUIETLY)
    list(APPEND _fd_request QUIET)
  endif()
  if(${CMAKE_FIND_PACKAGE_NAME}_FIND_REQUIRED)
    list(APPEND _fd_request REQUIRED)
  endif()
  string(HEX "${_fd_request}" _fd_key)
  set(_fd_request "${_fd_request}" PARENT_SCOPE)
  set(_fd_memo "_fd_found_${_fd_key}" PARENT_SCOPE)
endfunction()

macro(find_dependency dep)
  _fd_describe_request(${dep} ${ARGN})
  if(NOT ${_fd_memo})
    # FeatureSummary leaves out the packages that only other packages asked for.
    get_property(_fd_was_${dep} GLOBAL PROPERTY _CMAKE_${dep}_TRANSITIVE_DEPENDENCY)
    find_package(${_fd_request})
    if(_fd_was_${dep} OR NOT DEFINED _fd_was_${dep})
      set_property(GLOBAL PROPERTY _CMAKE_${dep}_TRANSITIVE_DEPENDENCY TRUE)
    endif()
    unset(_fd_was_${dep})

    if(NOT ${dep}_FOUND)
      unset(_fd_request)
      unset(_fd_memo)
      set(${CMAKE_FIND_PACKAGE_NAME}_NOT_FOUND_MESSAGE
        "${CMAKE_FIND_PACKAGE_NAME} could not be found because dependency ${dep} could not be found.")
      set(${CMAKE_FIND_PACKAGE_NAME}_FOUND False)
      return()
    endif()
    # The dependencies of the dependency have overwritten _fd_memo.
    _fd_describe_request(${dep} ${ARGN})
    set(${_fd_memo} TRUE)
  endif()
  unset(_fd_request)
  unset(_fd_memo)
endmacro()
