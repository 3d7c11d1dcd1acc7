message(FATAL_ERROR "The module FindPackageHandleStandardArgs is not supported by cm2go")
