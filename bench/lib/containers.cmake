# A stack, a counter and a set, written as CMake libraries write them.
include_guard(GLOBAL)

macro(push stack)
  list(APPEND ${stack} ${ARGN})
endmacro()

macro(pop stack into)
  list(GET ${stack} -1 ${into})
  list(REMOVE_AT ${stack} -1)
endmacro()

function(next_id out)
  get_property(id GLOBAL PROPERTY last_id)
  if("${id}" STREQUAL "")
    set(id 0)
  endif()
  math(EXPR id "${id} + 1")
  set_property(GLOBAL PROPERTY last_id ${id})
  set(${out} ${id} PARENT_SCOPE)
endfunction()

function(add_once set_name item)
  if(NOT "${item}" IN_LIST ${set_name})
    set(${set_name} ${${set_name}} "${item}" PARENT_SCOPE)
  endif()
endfunction()
