message(FATAL_ERROR "The module FindGit is not supported by cm2go")
