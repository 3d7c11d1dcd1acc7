message(FATAL_ERROR "The module ProcessorCount is not supported by cm2go")
