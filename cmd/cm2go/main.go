// Command cm2go compiles CMake scripts to native executables.
package main

import (
	"os"

	"github.com/cm2go/cm2go/internal/runtime/families"
	"github.com/cm2go/cm2go/internal/runtime/launch"
)

func main() { os.Exit(launch.Tool(families.All(), os.Args[1:])) }
