include_guard()

# Sets result to the folder that the command line ends with.
function(tree_operand result)
  math(EXPR last "${CMAKE_ARGC} - 1")
  cmake_path(ABSOLUTE_PATH CMAKE_ARGV${last} OUTPUT_VARIABLE folder)
  if(NOT IS_DIRECTORY "${folder}")
    message(FATAL_ERROR "The last argument must be a folder.")
  endif()
  set(${result} "${folder}" PARENT_SCOPE)
endfunction()

# Sets result to "SUM  PATH" for each file below a folder, except its .seal.
function(tree_sums folder result)
  file(GLOB_RECURSE paths RELATIVE "${folder}" "${folder}/*")
  list(REMOVE_ITEM paths .seal)
  set(lines "")
  foreach(path IN LISTS paths)
    file(SHA256 "${folder}/${path}" sum)
    list(APPEND lines "${sum}  ${path}")
  endforeach()
  set(${result} "${lines}" PARENT_SCOPE)
endfunction()
