# cmake_parse_arguments() is built in, so there is nothing to define.
