# A build log read line by line and taken apart with regular expressions.
# args: -DN=400
cmake_minimum_required(VERSION 3.20)
foreach(i RANGE 1 50)
  string(APPEND page
    "Building CXX object src/CMakeFiles/core.dir/module_${i}.cpp.o\n"
    "src/module_${i}.cpp:${i}7:12: warning: unused variable 'count_${i}' (-Wunused-variable)\n"
    "  Test #${i}: Parser.HandlesCase${i} ........   Passed    0.${i} sec\n"
    "CONFIG_FEATURE_${i}=\"value number ${i}\"   \n")
endforeach()
string(REPEAT "${page}" ${N} log)
file(WRITE build.log "${log}")

file(STRINGS build.log lines)
set(total 0)
foreach(line IN LISTS lines)
  string(STRIP "${line}" line)
  if(line MATCHES "^([^:]+):([0-9]+):[0-9]+: (warning|error): (.*)$")
    get_filename_component(unit "${CMAKE_MATCH_1}" NAME_WE)
    math(EXPR total "${total} + ${CMAKE_MATCH_2}")
  elseif(line MATCHES "Test +#[0-9]+: ([A-Za-z0-9_]+)\\.([A-Za-z0-9_]+) .*(Passed|Failed)")
    string(TOLOWER "${CMAKE_MATCH_1}_${CMAKE_MATCH_2}" test)
  elseif(line MATCHES "^CONFIG_")
    string(REGEX REPLACE "^CONFIG_([A-Z0-9_]+)=\"(.*)\"$" "\\1 \\2" setting "${line}")
    string(REPLACE " " "_" setting "${setting}")
  endif()
endforeach()
message(STATUS "${total} ${unit} ${test} ${setting}")
