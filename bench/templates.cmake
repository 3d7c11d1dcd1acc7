# Source text generated from a template, with path and identifier handling.
# args: -DN=40000
cmake_minimum_required(VERSION 3.20)
set(template [[
// @path@
#cmakedefine01 TRACED
#define @guard@_ID @id@
extern const char *@symbol@(void);
]])
foreach(id RANGE 1 ${N})
  math(EXPR TRACED "${id} % 3")
  set(path "assets/./icons/../group-${TRACED}/icon-${id}.svg")
  cmake_path(NORMAL_PATH path)
  cmake_path(GET path STEM stem)
  string(MAKE_C_IDENTIFIER "${stem}" symbol)
  string(TOUPPER "${symbol}" guard)
  string(CONFIGURE "${template}" text @ONLY)
  string(APPEND header "${text}")
  if(id MATCHES "00$")
    file(APPEND assets.h "${header}")
    set(header "")
  endif()
endforeach()
