// Package text is the family of string() subcommands that search, convert and
// generate text. Hashes, JSON and CONFIGURE have families of their own, and
// APPEND, PREPEND, LENGTH and SUBSTRING are in every program.
package text

import (
	"fmt"

	"github.com/cm2go/cm2go/internal/dialect"
	"github.com/cm2go/cm2go/internal/limits"
	"github.com/cm2go/cm2go/internal/runtime/core"
	"github.com/cm2go/cm2go/internal/runtime/value"
)

// Family holds the commands of this package.
var Family = &core.Family{Commands: []core.Command{{Name: "string", Subcommands: []core.Command{
	{Name: "FIND", Run: find, Min: 3, Max: 4},
	{Name: "REPLACE", Run: replace, Min: 4},
	{Name: "REGEX", Subcommands: []core.Command{
		{Name: "MATCH", Run: regexMatch, Min: 3},
		{Name: "MATCHALL", Run: regexMatchAll, Min: 3},
		{Name: "REPLACE", Run: regexReplace, Min: 4},
		{Name: "QUOTE", Run: regexQuote, Min: 2, Since: dialect.V4_2},
	}},
	{Name: "COMPARE", Subcommands: []core.Command{
		{Name: "LESS", Run: compareLess, Min: 3},
		{Name: "GREATER", Run: compareGreater, Min: 3},
		{Name: "EQUAL", Run: compareEqual, Min: 3},
		{Name: "NOTEQUAL", Run: compareNotEqual, Min: 3},
		{Name: "LESS_EQUAL", Run: compareLessEqual, Min: 3},
		{Name: "GREATER_EQUAL", Run: compareGreaterEqual, Min: 3},
	}},
	{Name: "CONCAT", Run: concat, Min: 1},
	{Name: "JOIN", Run: join, Min: 2},
	{Name: "TOLOWER", Run: toLower, Min: 2},
	{Name: "TOUPPER", Run: toUpper, Min: 2},
	{Name: "STRIP", Run: strip, Min: 2, Max: 2},
	{Name: "GENEX_STRIP", Run: genexStrip, Min: 2, Max: 2},
	{Name: "REPEAT", Run: repeat, Min: 3, Max: 3},
	{Name: "ASCII", Run: ascii, Min: 2},
	{Name: "HEX", Run: toHex, Min: 2, Max: 2},
	{Name: "MAKE_C_IDENTIFIER", Run: makeCIdentifier, Min: 2, Max: 2},
	{Name: "RANDOM", Run: random, Min: 1},
	{Name: "TIMESTAMP", Run: formatTimestamp, Min: 1, Max: 3},
}}}}

// inputOf joins the inputs of a command, of which there is usually one.
func inputOf(inputs []core.Value) core.Value {
	if len(inputs) == 1 {
		return inputs[0]
	}
	return value.Concat(inputs...)
}

// checkSize refuses a result of count pieces of the given size, and extra bytes
// besides, if that is too large for a value.
func checkSize(count uint64, size, extra int) error {
	if extra > limits.ValueSize || size > 0 && count > uint64((limits.ValueSize-extra)/size) {
		return fmt.Errorf("the result would exceed the limit of %d bytes for one value", limits.ValueSize)
	}
	return nil
}
