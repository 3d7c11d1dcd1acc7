# A file turned into a C array by two regular expressions: all the time is inside built-ins.
# args: -DN=2000
cmake_minimum_required(VERSION 3.20)
foreach(i RANGE 1 ${N})
  string(SHA512 block "${i}")
  string(REPEAT "${block}" 8 block)
  file(APPEND asset.bin "${block}")
endforeach()

file(READ asset.bin hex HEX)
string(REPEAT "[0-9a-f]" 32 row)
string(REGEX REPLACE "(${row})" "\\1\n" rows "${hex}")
string(REGEX REPLACE "([0-9a-f][0-9a-f])" "0x\\1," array "${rows}")
file(WRITE asset.c "const unsigned char asset[] = {\n${array}};\n")
