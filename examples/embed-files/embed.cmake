# Writes files into a C source, each as an array with its size.
#
#   -DFILES=A;B    the files
#   -DOUTPUT=FILE  the source (default: embedded.c)
cmake_minimum_required(VERSION 3.20)

set(OUTPUT embedded.c CACHE STRING "")
if(NOT FILES)
  message(FATAL_ERROR "Name the files with -DFILES=A;B")
endif()

function(c_array path result)
  cmake_path(GET path FILENAME name)
  string(MAKE_C_IDENTIFIER "${name}" name)
  file(READ "${path}" hex HEX)
  string(LENGTH "${hex}" digits)
  math(EXPR size "${digits} / 2")

  set(text "const size_t ${name}_size = ${size};\nconst unsigned char ${name}[] = {\n")
  set(offset 0)
  while(offset LESS digits)
    string(SUBSTRING "${hex}" ${offset} 24 row)
    string(REGEX REPLACE "(..)" " 0x\\1," row "${row}")
    string(APPEND text " ${row}\n")
    math(EXPR offset "${offset} + 24")
  endwhile()
  # A last zero makes text a C string, and keeps the array of an empty file legal.
  set(${result} "${text}  0\n};\n" PARENT_SCOPE)
endfunction()

set(source "#include <stddef.h>\n")
foreach(path IN LISTS FILES)
  c_array("${path}" array)
  string(APPEND source "\n${array}")
endforeach()
file(WRITE "${OUTPUT}" "${source}")
