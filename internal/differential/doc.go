// Package differential holds tests that run thousands of random commands
// through cm2go and through real CMake, and compare the results.
//
// They run for each dialect whose CMake is named in the environment, 3.31.1 by
// CM2GO_CMAKE and 4.3.1 by CM2GO_CMAKE4. The inputs follow from a seed:
//
//	go test ./internal/differential -inputs 30000 -seed 2
package differential
