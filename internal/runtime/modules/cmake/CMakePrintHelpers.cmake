message(FATAL_ERROR "The module CMakePrintHelpers is not supported by cm2go")
