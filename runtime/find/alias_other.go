//go:build !windows

package find

// aliasTarget returns the program behind an execution alias, which only Windows has.
func aliasTarget(string) string { return "" }
