# The script that a build runs a thousand times: almost all of its time is start-up.
# args: -DN=1
cmake_minimum_required(VERSION 3.20)
string(REGEX MATCH "^[0-9]+" major "${N}.4.2")
file(WRITE version.h "#define VERSION_MAJOR ${major}\n")
