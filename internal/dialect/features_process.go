package dialect

// DefaultErrorIsFatal gives execute_process the choice COMMAND_ERROR_IS_FATAL
// NONE and the variable CMAKE_EXECUTE_PROCESS_COMMAND_ERROR_IS_FATAL.
const DefaultErrorIsFatal = Feature(V4_0)

// ErrorFileKeepsOutput makes execute_process capture standard output when
// ERROR_FILE is given and both pipes name one variable. Before, the output
// followed the errors into the file.
const ErrorFileKeepsOutput = Feature(V4_0)

// CallBatchFiles makes execute_process start .bat and .cmd files through
// "cmd /c call".
const CallBatchFiles = Feature(V4_0)

// ToolErrorReasons makes the cmake -E commands that copy files and create
// directories say why they failed.
const ToolErrorReasons = Feature(V4_2)

// StyleBeforeColor makes cmake -E cmake_echo_color write the code for bold or
// normal text ahead of the one for the colour.
const StyleBeforeColor = Feature(V4_0)

// ChecksumStandardInput makes cmake -E md5sum and its kin read "-" from
// standard input.
const ChecksumStandardInput = Feature(V4_3)

// ProcessorDetails adds LOCALE_CHARSET and the keys that identify the processor
// to cmake_host_system_information.
const ProcessorDetails = Feature(V4_3)
