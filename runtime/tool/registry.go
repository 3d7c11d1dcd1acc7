package tool

import (
	"strings"

	"github.com/cm2go/cm2go/internal/runtime/host"
	"github.com/cm2go/cm2go/internal/runtime/paths"
	"github.com/cm2go/cm2go/internal/runtime/registry"
	"github.com/cm2go/cm2go/internal/runtime/toolmode"
)

func writeRegistryValue(h *host.Host, args []string) int {
	if h.Platform != paths.Windows || len(args) < 2 {
		return toolmode.WrongUsage
	}
	key, name, _ := strings.Cut(args[0], ";")
	if registry.SetValue(key, name, args[1]) != nil {
		return 1
	}
	return 0
}

func deleteRegistryValue(h *host.Host, args []string) int {
	if h.Platform != paths.Windows || len(args) < 1 {
		return toolmode.WrongUsage
	}
	key, name, _ := strings.Cut(args[0], ";")
	if registry.DeleteValue(key, name) != nil {
		return 1
	}
	return 0
}
