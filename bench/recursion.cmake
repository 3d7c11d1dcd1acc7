# Deep call trees: scopes, comparisons and return(PROPAGATE).
# args: -DN=8
cmake_minimum_required(VERSION 3.25)

function(fibonacci n)
  if(n LESS 2)
    set(result ${n})
    return(PROPAGATE result)
  endif()
  math(EXPR previous "${n} - 1")
  fibonacci(${previous})
  set(first ${result})
  math(EXPR previous "${n} - 2")
  fibonacci(${previous})
  math(EXPR result "${first} + ${result}")
  return(PROPAGATE result)
endfunction()

foreach(round RANGE 1 ${N})
  math(EXPR n "19 + ${round} % 2")
  fibonacci(${n})
  message(STATUS "fibonacci(${n}) = ${result}")
endforeach()
