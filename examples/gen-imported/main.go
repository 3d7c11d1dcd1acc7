// Command release calls a CMake function through the runtime of the cm2go that go.mod names.
package main

import (
	"context"
	"errors"
	"fmt"
	"log"
	"os"
	"path"

	cmake "github.com/cm2go/cm2go/runtime"
)

//go:generate go tool cm2go gen semver.cmake

func main() {
	ctx := context.Background()
	semver, err := RunSemver(ctx, SemverOptions{Stdout: os.Stdout})
	if err != nil {
		log.Fatal(err)
	}
	if err := semver.Bump(ctx, "1.4.2", "next", BumpArgs{Major: true, Suffix: "-rc1"}); err != nil {
		log.Fatal(err)
	}
	next, _ := semver.Get("next")
	fmt.Println(next)

	if failure, ok := errors.AsType[*cmake.Error](semver.Bump(ctx, "soon", "next", BumpArgs{})); ok {
		fmt.Println(failure.Message)
		for _, frame := range failure.Stack {
			fmt.Printf("  %s:%d (%s)\n", path.Base(frame.File), frame.Line, frame.Command)
		}
	}
}
