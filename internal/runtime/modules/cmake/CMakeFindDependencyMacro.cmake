message(FATAL_ERROR "The module CMakeFindDependencyMacro is not supported by cm2go")
