# ProcessorCount(<variable>)
#
# Sets <variable> to the number of processors that this process may use, or to
# 0 if that cannot be told.

cmake_policy(PUSH)
cmake_policy(VERSION 3.31)

# Sets _count to what a tool prints, unless _count is known already.
function(_processor_count_ask _tool)
  if(_count)
    return()
  endif()
  set(CMAKE_FIND_REQUIRED FALSE)
  find_program(ProcessorCount_cmd_${_tool} ${_tool} PATHS /usr/sbin /sbin)
  mark_as_advanced(ProcessorCount_cmd_${_tool})
  if(ProcessorCount_cmd_${_tool})
    execute_process(COMMAND "${ProcessorCount_cmd_${_tool}}" ${ARGN}
      OUTPUT_VARIABLE _count OUTPUT_STRIP_TRAILING_WHITESPACE ERROR_QUIET)
  endif()
  return(PROPAGATE _count)
endfunction()

function(ProcessorCount _variable)
  set(_count "")
  if(CMAKE_HOST_WIN32)
    set(_count "$ENV{NUMBER_OF_PROCESSORS}")
  elseif(CMAKE_HOST_APPLE)
    _processor_count_ask(sysctl -n hw.ncpu)
  endif()
  # Unlike getconf, nproc sees the limits of a container.
  _processor_count_ask(nproc)
  _processor_count_ask(getconf _NPROCESSORS_ONLN)
  if(NOT _count MATCHES "^[0-9]+$")
    set(_count 0)
  endif()
  set(${_variable} ${_count} PARENT_SCOPE)
endfunction()

cmake_policy(POP)
