package core_test

import (
	"strings"
	"testing"

	"github.com/cm2go/cm2go/internal/runtime/scripttest"
)

func TestIncludeSaysThatAModuleNeedsAnInstallation(t *testing.T) {
	for _, args := range []string{"GNUInstallDirs", "${CMAKE_ROOT}/Modules/GNUInstallDirs.cmake OPTIONAL"} {
		output, ok := scripttest.New(t).Run("include(" + args + ")")
		if ok || !strings.Contains(output, "--cmake-root") {
			t.Errorf("include(%s): succeeded = %v, output:\n%s", args, ok, output)
		}
	}
}
