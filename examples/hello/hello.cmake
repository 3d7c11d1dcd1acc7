cmake_minimum_required(VERSION 3.20)

if(NOT DEFINED NAME)
  set(NAME world)
endif()
message(STATUS "Hello, ${NAME}!")
