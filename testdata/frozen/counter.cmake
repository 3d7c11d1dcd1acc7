cmake_minimum_required(VERSION 3.31)

set(COUNT 0)

# Adds one to COUNT.
function(step)
  math(EXPR COUNT "${COUNT} + 1")
  return(PROPAGATE COUNT)
endfunction()
