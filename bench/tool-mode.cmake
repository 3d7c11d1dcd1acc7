# Small file chores through ${CMAKE_COMMAND} -E. CMake starts a process for each.
# args: -DN=100
cmake_minimum_required(VERSION 3.20)
file(WRITE original.h "#pragma once\n")
foreach(i RANGE 1 ${N})
  execute_process(COMMAND "${CMAKE_COMMAND}" -E copy_if_different original.h copy${i}.h)
  execute_process(COMMAND "${CMAKE_COMMAND}" -E create_symlink copy${i}.h link${i}.h)
  execute_process(COMMAND "${CMAKE_COMMAND}" -E compare_files original.h link${i}.h RESULT_VARIABLE differs)
  if(differs)
    message(FATAL_ERROR "link${i}.h differs")
  endif()
endforeach()
