// Package golden checks cm2go against results recorded from real CMake.
//
// # Cases
//
// The cases are the txtar archives testdata/cases/AREA/TOPIC.txtar. Each
// top-level member NAME.cmake is a script, run in an empty working directory
// with a small fixed environment, and NAME.want is what CMake did with it.
// Other members are support files, laid out beside the scripts. Two comments
// in a script say how to run it:
//
//	# args: -DX=1 --log-level=DEBUG -- "a b" @SRC@/input.txt
//	# cmake: 4.3
//
// Leading options of CMake go before -P and the other words after the script;
// @SRC@ and @WORK@ stand for the scripts' folder and the working directory.
// The default dialect is 3.31.
//
// A member that needs bytes that txtar cannot hold is named NAME.escaped and
// written with Go's escapes (\xEF\xBB\xBF, \r, \x00, \\). In it, a backslash
// at the end of a line drops that newline.
//
// # Results
//
// A result has a line for each thing that the script did:
//
//	exit: 1
//	out: -- a line of standard output
//	out= "a line with bytes that need quoting, or with no newline"
//	err: a plain line of standard error
//	diag: CMake Warning at <SRC>/a.cmake:2 (message):
//	text:   the script's own words
//	diag: CMake Error at <SRC>/a.cmake:4 (list):
//	cause: CMP0121
//	stack:   <SRC>/a.cmake:9 (f)
//	file: -rw-r--r-- out.txt 5891b5b522d5
//
// The wording of a built-in diagnostic is free, so "cause" only requires that
// there is some, and that it names the policy if one is given. For a script
// that does not parse, the result is "rejected" and the place.
//
// # Tests
//
// Subtests are named AREA/TOPIC/NAME. TestEvaluated runs the cases with
// cm2go -P, and TestCompiled in programs that each hold many cases of an area.
// TestRecord runs them with real CMake, when CM2GO_CMAKE names CMake 3.31.1 and
// CM2GO_CMAKE4 names 4.3.1; with -record it rewrites the results:
//
//	go test ./internal/golden -run TestRecord/list -record
//
// To test another processor, name it and an emulator:
//
//	CM2GO_TEST_GOARCH=arm64 CM2GO_TEST_EXEC=qemu-aarch64 go test ./internal/golden
//
// Cases that start CMAKE_COMMAND as a child then pass only if binfmt_misc knows
// the emulator.
package golden
