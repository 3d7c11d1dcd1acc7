// Package configure provides the commands that fill in templates:
// configure_file, file(CONFIGURE) and string(CONFIGURE).
package configure

import "github.com/cm2go/cm2go/internal/runtime/core"

// Family holds the commands of this package.
var Family = &core.Family{Commands: []core.Command{
	{Name: "configure_file", Run: configureFile, Min: 2},
	{Name: "file", Subcommands: []core.Command{{Name: "CONFIGURE", Run: fileConfigure, Min: 4}}},
	{Name: "string", Subcommands: []core.Command{{Name: "CONFIGURE", Run: stringConfigure, Min: 2}}},
}}
