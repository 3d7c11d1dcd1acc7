package differential

import (
	"fmt"
	"strings"
	"testing"
)

func (r random) path() string {
	return quote(r.some(7, "/", "/", "/", "/", "a", "a", "b", ".", ".", "..", "../", ".c", "long-name", "c:", ":", `\`, " ", ";", "~", "é"))
}

// fill picks a command, and puts a random path for each % and a coin's choice
// for each word that ends with a question mark.
func (r random) fill(commands ...string) string {
	words := strings.Fields(r.pick(commands...))
	for i, word := range words {
		if keyword, optional := strings.CutSuffix(word, "?"); optional {
			words[i] = r.pick(keyword, "")
		} else if word == "%" {
			words[i] = r.path()
		}
	}
	return strings.Join(words, " ")
}

func TestCMakePath(t *testing.T) {
	compare(t, func(r random) string {
		component := r.pick("ROOT_NAME", "ROOT_DIRECTORY", "ROOT_PATH", "FILENAME", "EXTENSION", "STEM", "RELATIVE_PART", "PARENT_PATH")
		return fmt.Sprintf("set(p %s)\ncmake_path(%s)", r.path(), r.fill(
			"GET p "+component+" out",
			"GET p "+r.pick("EXTENSION", "STEM")+" LAST_ONLY? out",
			"HAS_"+component+" p out",
			r.pick("IS_ABSOLUTE", "IS_RELATIVE", "HASH")+" p out",
			"IS_PREFIX p % NORMALIZE? out",
			`IS_PREFIX p "${p}`+r.path()[1:]+" NORMALIZE? out",
			"COMPARE % "+r.pick("EQUAL", "NOT_EQUAL")+" % out",
			"SET out NORMALIZE? %",
			"APPEND p "+r.some(5, "% ")+"OUTPUT_VARIABLE out",
			"APPEND_STRING p % % OUTPUT_VARIABLE out",
			"REMOVE_FILENAME p OUTPUT_VARIABLE out",
			"REPLACE_FILENAME p % OUTPUT_VARIABLE out",
			"REMOVE_EXTENSION p LAST_ONLY? OUTPUT_VARIABLE out",
			"REPLACE_EXTENSION p % OUTPUT_VARIABLE out",
			// A slash in the new extension can crash CMake 4.3.1 here.
			"REPLACE_EXTENSION p LAST_ONLY "+quote(r.some(3, ".", "o"))+" OUTPUT_VARIABLE out",
			"NORMAL_PATH p OUTPUT_VARIABLE out",
			"RELATIVE_PATH p BASE_DIRECTORY % OUTPUT_VARIABLE out",
			"ABSOLUTE_PATH p BASE_DIRECTORY % NORMALIZE? OUTPUT_VARIABLE out",
			"NATIVE_PATH p NORMALIZE? out",
			"CONVERT % "+r.pick("TO_CMAKE_PATH_LIST", "TO_NATIVE_PATH_LIST")+" out NORMALIZE?",
		))
	})
}

func TestGetFilenameComponent(t *testing.T) {
	compare(t, func(r random) string {
		return "get_filename_component(out " + r.fill("% DIRECTORY", "% NAME", "% EXT", "% NAME_WE",
			"% LAST_EXT", "% NAME_WLE", "% ABSOLUTE", "% ABSOLUTE BASE_DIR %") + ")"
	})
}

func TestFilePaths(t *testing.T) {
	compare(t, func(r random) string {
		full := func() string { return `"/` + r.path()[1:] }
		return "file(" + r.pick("TO_CMAKE_PATH "+r.path()+" out", "TO_NATIVE_PATH "+r.path()+" out", "RELATIVE_PATH out "+full()+" "+full()) + ")"
	})
}

func TestSeparateArguments(t *testing.T) {
	compare(t, func(r random) string {
		line := r.some(10, "a", "b", " ", " ", "\t", "\n", `\`, `\`, `"`, `"`, "'", ";")
		return fmt.Sprintf("separate_arguments(out %s %s)", r.pick("UNIX_COMMAND", "WINDOWS_COMMAND"), quote(line))
	})
}
