package tool

import (
	"fmt"
	"io"
	"io/fs"
	"os"
	"strings"

	"github.com/cm2go/cm2go/internal/dialect"
	"github.com/cm2go/cm2go/internal/runtime/host"
	"github.com/cm2go/cm2go/internal/runtime/value"
)

func exitTrue(*host.Host, []string) int  { return 0 }
func exitFalse(*host.Host, []string) int { return 1 }

func echo(h *host.Host, args []string) int { return printText(h, strings.Join(args, " ")+"\n") }

func echoAppend(h *host.Host, args []string) int { return printText(h, strings.Join(args, " ")) }

func environment(h *host.Host, _ []string) int {
	return printText(h, strings.Join(append(h.Env.List(), ""), "\n"))
}

// capabilities describes cm2go itself, which has no generators and no file API.
func capabilities(h *host.Host, args []string) int {
	if len(args) > 0 {
		return fail(h, "-E capabilities accepts no additional arguments")
	}
	v := h.Version
	return printText(h, fmt.Sprintf(`{"debugger":false,"fileApi":{"requests":[]},"generators":[],"serverMode":false,"tls":true,`+
		`"version":{"isDirty":false,"major":%d,"minor":%d,"patch":%d,"string":%q,"suffix":""}}`+"\n",
		v.Major(), v.Minor(), v.Patch(), v.Full()))
}

func printText(h *host.Host, text string) int {
	if _, err := h.Stdout.Write(host.NativeLines(h.Platform, []byte(text))); err != nil {
		return 1
	}
	return 0
}

// echoColor is cmake_echo_color, which CMake keeps for its makefiles. It is in
// no manual, but it is how scripts print in colour.
func echoColor(h *host.Host, args []string) int {
	var out strings.Builder
	var color, style string
	enabled, newline := true, "\n"
	for _, arg := range args {
		setting, isSwitch := strings.CutPrefix(arg, "--switch=")
		switch {
		case isSwitch && setting != "":
			enabled = value.Text(setting).IsOn()
		case isSwitch:
		case strings.HasPrefix(arg, "--progress-dir="), strings.HasPrefix(arg, "--progress-num="):
			return fail(h, "CMake Error: -E cmake_echo_color %s is not supported by cm2go", arg)
		case colorCode(arg) != "":
			color, style = colorCode(arg), ""
		case arg == "--normal":
			color, style = "", ""
			if h.Version.Has(dialect.StyleBeforeColor) {
				style = resetCode
			}
		case arg == "--bold":
			style = "\x1b[1m"
		case arg == "--newline":
			newline = "\n"
		case arg == "--no-newline":
			newline = ""
		case !enabled || color+style == "" || !showsColor(h):
			out.WriteString(arg + newline)
		case h.Version.Has(dialect.StyleBeforeColor):
			out.WriteString(style + color + arg + resetCode + newline)
		default:
			out.WriteString(color + style + arg + resetCode + newline)
		}
	}
	return printText(h, out.String())
}

const resetCode = "\x1b[0m"

// colorCode returns the escape sequence that an option such as --red asks for, or "".
func colorCode(option string) string {
	for i, name := range [...]string{"black", "red", "green", "yellow", "blue", "magenta", "cyan", "white"} {
		if option == "--"+name {
			return fmt.Sprintf("\x1b[3%dm", i)
		}
	}
	return ""
}

func showsColor(h *host.Host) bool {
	if force := h.Env.Get("CLICOLOR_FORCE"); force != "" && force != "0" {
		return true
	}
	if term := h.Env.Get("TERM"); term == "" || term == "dumb" || h.Env.Get("CLICOLOR") == "0" {
		return false
	}
	stdout, _ := h.Streams()
	return isDevice(stdout)
}

func isDevice(w io.Writer) bool {
	file, ok := w.(*os.File)
	if !ok {
		return false
	}
	info, err := file.Stat()
	return err == nil && info.Mode()&fs.ModeCharDevice != 0
}
