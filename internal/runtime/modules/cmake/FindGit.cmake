# Finds the Git command-line client. Sets GIT_EXECUTABLE (in the cache),
# Git_FOUND, GIT_FOUND, GIT_VERSION_STRING and, from CMake 4.2 on, Git_VERSION.

set(_git_search NAMES git)
if(CMAKE_HOST_WIN32)
  # Git for Windows need not be on PATH, and its old releases had only a batch file.
  set(_git_search NAMES git.cmd git PATH_SUFFIXES Git/cmd Git/bin)
endif()
find_program(GIT_EXECUTABLE ${_git_search} DOC "Git command line client")
mark_as_advanced(GIT_EXECUTABLE)
unset(_git_search)

if(GIT_EXECUTABLE)
  # Asking costs a process, so each program is asked once.
  get_property(_git_banner GLOBAL PROPERTY "_git_banner ${GIT_EXECUTABLE}")
  if(NOT _git_banner)
    execute_process(COMMAND ${GIT_EXECUTABLE} --version
      OUTPUT_VARIABLE _git_banner OUTPUT_STRIP_TRAILING_WHITESPACE ERROR_QUIET)
    set_property(GLOBAL PROPERTY "_git_banner ${GIT_EXECUTABLE}" "${_git_banner}")
  endif()
  if(_git_banner MATCHES "^git version [0-9]")
    string(SUBSTRING "${_git_banner}" 12 -1 GIT_VERSION_STRING)
    if(NOT CMAKE_VERSION VERSION_LESS 4.2)
      set(Git_VERSION "${GIT_VERSION_STRING}")
    endif()
  endif()
  unset(_git_banner)
endif()

include(FindPackageHandleStandardArgs)
find_package_handle_standard_args(Git REQUIRED_VARS GIT_EXECUTABLE VERSION_VAR GIT_VERSION_STRING)
