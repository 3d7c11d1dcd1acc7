// Package digest is the family of commands that hash: string(<HASH>),
// file(<HASH>) and string(UUID). It is apart from the others so that only
// programs which use them link Go's crypto packages.
package digest

import "github.com/cm2go/cm2go/internal/runtime/core"

// Family holds the commands of this package.
var Family = &core.Family{Commands: []core.Command{
	{Name: "string", Subcommands: stringCommands},
	{Name: "file", Subcommands: fileCommands},
}}

// These repeat hashes.Names, because a loop over it would run at every start-up.
var (
	stringCommands = []core.Command{
		{Name: "MD5", Min: 2, Max: 2, Run: func(s *core.State, args []core.Value) error { return hashString(s, "MD5", args) }},
		{Name: "SHA1", Min: 2, Max: 2, Run: func(s *core.State, args []core.Value) error { return hashString(s, "SHA1", args) }},
		{Name: "SHA224", Min: 2, Max: 2, Run: func(s *core.State, args []core.Value) error { return hashString(s, "SHA224", args) }},
		{Name: "SHA256", Min: 2, Max: 2, Run: func(s *core.State, args []core.Value) error { return hashString(s, "SHA256", args) }},
		{Name: "SHA384", Min: 2, Max: 2, Run: func(s *core.State, args []core.Value) error { return hashString(s, "SHA384", args) }},
		{Name: "SHA512", Min: 2, Max: 2, Run: func(s *core.State, args []core.Value) error { return hashString(s, "SHA512", args) }},
		{Name: "SHA3_224", Min: 2, Max: 2, Run: func(s *core.State, args []core.Value) error { return hashString(s, "SHA3_224", args) }},
		{Name: "SHA3_256", Min: 2, Max: 2, Run: func(s *core.State, args []core.Value) error { return hashString(s, "SHA3_256", args) }},
		{Name: "SHA3_384", Min: 2, Max: 2, Run: func(s *core.State, args []core.Value) error { return hashString(s, "SHA3_384", args) }},
		{Name: "SHA3_512", Min: 2, Max: 2, Run: func(s *core.State, args []core.Value) error { return hashString(s, "SHA3_512", args) }},
		{Name: "UUID", Min: 1, Run: uuid},
	}
	fileCommands = []core.Command{
		{Name: "MD5", Min: 2, Max: 2, Run: func(s *core.State, args []core.Value) error { return hashFile(s, "MD5", args) }},
		{Name: "SHA1", Min: 2, Max: 2, Run: func(s *core.State, args []core.Value) error { return hashFile(s, "SHA1", args) }},
		{Name: "SHA224", Min: 2, Max: 2, Run: func(s *core.State, args []core.Value) error { return hashFile(s, "SHA224", args) }},
		{Name: "SHA256", Min: 2, Max: 2, Run: func(s *core.State, args []core.Value) error { return hashFile(s, "SHA256", args) }},
		{Name: "SHA384", Min: 2, Max: 2, Run: func(s *core.State, args []core.Value) error { return hashFile(s, "SHA384", args) }},
		{Name: "SHA512", Min: 2, Max: 2, Run: func(s *core.State, args []core.Value) error { return hashFile(s, "SHA512", args) }},
		{Name: "SHA3_224", Min: 2, Max: 2, Run: func(s *core.State, args []core.Value) error { return hashFile(s, "SHA3_224", args) }},
		{Name: "SHA3_256", Min: 2, Max: 2, Run: func(s *core.State, args []core.Value) error { return hashFile(s, "SHA3_256", args) }},
		{Name: "SHA3_384", Min: 2, Max: 2, Run: func(s *core.State, args []core.Value) error { return hashFile(s, "SHA3_384", args) }},
		{Name: "SHA3_512", Min: 2, Max: 2, Run: func(s *core.State, args []core.Value) error { return hashFile(s, "SHA3_512", args) }},
	}
)
