# Records the checksum of each file below a folder in its .seal.
cmake_minimum_required(VERSION 3.20)
include("${CMAKE_CURRENT_LIST_DIR}/lib/Tree.cmake")

tree_operand(folder)
tree_sums("${folder}" lines)
list(LENGTH lines count)
list(TRANSFORM lines APPEND "\n")
file(WRITE "${folder}/.seal" "" ${lines})
message(STATUS "Sealed ${count} files")
