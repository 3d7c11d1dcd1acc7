# Objects in global properties, methods through cmake_language(CALL) and (EVAL).
# args: -DN=15000
cmake_minimum_required(VERSION 3.20)

function(field_get object field out)
  get_property(value GLOBAL PROPERTY "${object}.${field}")
  set(${out} "${value}" PARENT_SCOPE)
endfunction()

function(send object method)
  field_get(${object} class class)
  cmake_language(CALL ${class}_${method} ${object} ${ARGN})
  set(answer "${answer}" PARENT_SCOPE)
endfunction()

foreach(kind "square;*" "strip;+")
  list(GET kind 0 class)
  list(GET kind 1 operator)
  cmake_language(EVAL CODE "
    function(${class}_measure self factor)
      field_get(\${self} side side)
      math(EXPR size \"(\${side} ${operator} \${side}) * \${factor}\")
      set(answer \${size} PARENT_SCOPE)
    endfunction()")
endforeach()

set(classes square strip)
set(total 0)
foreach(i RANGE 1 ${N})
  math(EXPR which "${i} % 2")
  list(GET classes ${which} class)
  set_property(GLOBAL PROPERTY shape${i}.class ${class})
  set_property(GLOBAL PROPERTY shape${i}.side ${i})
  send(shape${i} measure 2)
  math(EXPR total "${total} + ${answer}")
  cmake_language(EVAL CODE "send(shape${i} measure 3)")
  math(EXPR total "${total} + ${answer}")
endforeach()
message(STATUS "${total}")
