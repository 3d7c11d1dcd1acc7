message(FATAL_ERROR "The module FindPackageMessage is not supported by cm2go")
