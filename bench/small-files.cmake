# Small files written, tested and read back: nearly all the time is the kernel's.
# args: -DN=2000
cmake_minimum_required(VERSION 3.20)
foreach(i RANGE 1 ${N})
  file(WRITE part${i}.txt "part ${i}\n")
  if(EXISTS "${CMAKE_CURRENT_BINARY_DIR}/part${i}.txt")
    file(READ part${i}.txt content)
    string(APPEND all "${content}")
  endif()
  file(REMOVE part${i}.txt)
endforeach()
file(WRITE all.txt "${all}")
