// Package runtime is what the Go code that cm2go generates is linked against.
//
// A Go program that calls scripts through "cm2go gen" needs at most [Error] and
// [Frame] from here. The rest is for generated code, which users check in: so a
// name that this package exports keeps its meaning in every later version, and
// nothing is exported that generated code does not call.
//
// Each package below this one links a family of commands. A generated program
// imports those that its scripts can reach.
package runtime
