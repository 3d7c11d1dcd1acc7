// Package families lists every family of commands, for cm2go itself: the
// evaluator of "cm2go -P", the checker, and the compiler, which links into a
// program only the families that it can reach.
package families

import (
	"github.com/cm2go/cm2go/internal/runtime/core"
	"github.com/cm2go/cm2go/internal/runtime/launch"
	"github.com/cm2go/cm2go/runtime/archive"
	"github.com/cm2go/cm2go/runtime/configure"
	"github.com/cm2go/cm2go/runtime/debug"
	"github.com/cm2go/cm2go/runtime/digest"
	"github.com/cm2go/cm2go/runtime/elf"
	"github.com/cm2go/cm2go/runtime/eval"
	"github.com/cm2go/cm2go/runtime/file"
	"github.com/cm2go/cm2go/runtime/find"
	"github.com/cm2go/cm2go/runtime/json"
	"github.com/cm2go/cm2go/runtime/network"
	"github.com/cm2go/cm2go/runtime/path"
	"github.com/cm2go/cm2go/runtime/pkgconfig"
	"github.com/cm2go/cm2go/runtime/process"
	"github.com/cm2go/cm2go/runtime/property"
	"github.com/cm2go/cm2go/runtime/system"
	"github.com/cm2go/cm2go/runtime/text"
	"github.com/cm2go/cm2go/runtime/tool"
)

// Linkable is a family that a program gets by importing runtime/<Package>.
type Linkable struct {
	Package string
	Family  *core.Family
}

// Optional lists the families that a program may be built without.
func Optional() []Linkable {
	return []Linkable{
		{"configure", configure.Family},
		{"debug", debug.Family},
		{"json", json.Family},
		{"path", path.Family},
		{"text", text.Family},
		{"digest", digest.Family},
		{"archive", archive.Family},
		{"network", network.Family},
		{"elf", elf.Family},
		{"eval", eval.Family},
		{"file", file.Family},
		{"find", find.Family},
		{"pkgconfig", pkgconfig.Family},
		{"property", property.Family},
		{"tool", tool.Family},
		{"system", system.Family},
		{"process", process.Family},
	}
}

// All returns every family, those that all programs have included.
func All() []*core.Family {
	all := launch.Base()
	for _, optional := range Optional() {
		all = append(all, optional.Family)
	}
	return all
}
