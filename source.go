// Package cm2go holds the source of the runtime, so that an installed cm2go
// builds programs without a clone. The command is in cmd/cm2go.
package cm2go

import "embed"

// Source is the part of this module that generated code can reach. It is exported
// for cmd/cm2go, which cannot embed what lies outside its own folder.
//
//go:embed go.mod go.sum runtime internal/runtime
//go:embed internal/dialect internal/frontend internal/limits internal/policy
var Source embed.FS
