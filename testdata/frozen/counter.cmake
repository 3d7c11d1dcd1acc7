cmake_minimum_required(VERSION 3.31)

set(COUNT 0)

# Sets the variable that out names to how a relates to b.
function(compare a b out)
  if(a LESS b)
    set(${out} less PARENT_SCOPE)
  elseif(a GREATER b)
    set(${out} greater PARENT_SCOPE)
  elseif(a EQUAL b AND a LESS_EQUAL b)
    set(${out} equal PARENT_SCOPE)
  endif()
endfunction()

# Adds one to COUNT.
function(step)
  math(EXPR COUNT "${COUNT} + 1")
  return(PROPAGATE COUNT)
endfunction()
