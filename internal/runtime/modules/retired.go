package modules

import (
	"github.com/cm2go/cm2go/internal/dialect"
	"github.com/cm2go/cm2go/internal/policy"
)

var retired = [...]struct {
	fileName string
	policy   policy.ID
}{
	{"FindQt.cmake", 84}, {"Documentation.cmake", 106}, {"WriteCompilerDetectionHeader.cmake", 120},
	{"Dart.cmake", 145}, {"FindDart.cmake", 145}, {"FindCUDA.cmake", 146}, {"FindPythonInterp.cmake", 148},
	{"FindPythonLibs.cmake", 148}, {"FindBoost.cmake", 167}, {"CMakeFindFrameworks.cmake", 173},
	{"FindGCCXML.cmake", 188}, {"FindCABLE.cmake", 191}, {"CMakeDetermineVSServicePack.cmake", 196},
}

// RetiredBy returns the policy whose NEW behaviour hides a standard module, if the dialect has one.
func RetiredBy(fileName string, v dialect.Version) (policy.ID, bool) {
	for _, module := range retired {
		if module.fileName == fileName {
			return module.policy, !policy.ReleaseOf(v).Before(module.policy.Introduced())
		}
	}
	return 0, false
}
