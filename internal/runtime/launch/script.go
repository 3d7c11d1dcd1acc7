package launch

import (
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/cm2go/cm2go/internal/dialect"
	"github.com/cm2go/cm2go/internal/frontend"
	"github.com/cm2go/cm2go/internal/runtime/cacheline"
	"github.com/cm2go/cm2go/internal/runtime/core"
	"github.com/cm2go/cm2go/internal/runtime/glob"
	"github.com/cm2go/cm2go/internal/runtime/host"
	"github.com/cm2go/cm2go/internal/runtime/language"
	"github.com/cm2go/cm2go/internal/runtime/modules"
	"github.com/cm2go/cm2go/internal/runtime/value"
)

func complain(h *host.Host, status int, err error) int {
	fmt.Fprintln(h.Stderr, "CMake Error:", err)
	return status
}

// runScripts is "cmake -P".
func (l Launcher) runScripts(h *host.Host, args []string) int {
	line, err := parseCommandLine(args)
	if err != nil {
		return complain(h, failed, err)
	}
	if err := l.chooseCMake(h, line); err != nil {
		return complain(h, wrongUsage, err)
	}
	script, _ := line.last("-P")
	source := l.readAhead(h, script)
	s := l.newState(h)
	defer s.Close()
	return runCommandLine(s, line, source).Code
}

// chooseCMake applies --cmake-version and --cmake-root.
func (l *Launcher) chooseCMake(h *host.Host, line commandLine) (err error) {
	if text, ok := line.last("--cmake-version"); ok {
		if h.Version, err = dialect.Parse(text); err != nil {
			return err
		}
		if built := l.Program.Version; built != 0 && built != h.Version {
			return fmt.Errorf("this program was built for CMake %s; pass --cmake-version to cm2go build", built)
		}
	}
	if dir, ok := line.last("--cmake-root"); ok {
		l.root, err = modules.CheckRoot(h.Abs(dir))
	} else if l.root == "" && len(l.Program.Files) == 0 {
		l.root, _ = modules.FindRoot(h.Env.Get("PATH"))
	}
	return err
}

// readAhead lets the script choose the dialect, if nothing else has. It returns
// the text that it read for that, because a pipe cannot be read twice.
func (l *Launcher) readAhead(h *host.Host, script string) *string {
	if h.Version != 0 {
		return nil
	}
	h.Version = dialect.Default
	data, err := h.ReadListFile(script)
	if err != nil {
		return nil
	}
	source := value.Bytes(data).String()
	h.Version = language.DialectFor(frontend.MinimumVersion(source))
	return &source
}

func runCommandLine(s *core.State, line commandLine, source *string) core.Outcome {
	return s.Protect(func() {
		if err := applySettings(s, line); err != nil {
			rejectOption(s, err)
			return
		}
		for _, o := range line.options {
			var err error
			switch o.name {
			case "-D":
				err = define(s, o.value)
			case "-U":
				undefine(s, o.value)
			case "-C":
				preload(s, o.value)
			case "-P":
				runScript(s, o.value, line.words, source)
			}
			if err != nil {
				rejectOption(s, err)
				return
			}
		}
	})
}

func rejectOption(s *core.State, err error) {
	s.PlainError(err.Error())
	s.PlainError("The rest of the command line was not carried out.")
}

// applySettings handles the options that hold for the whole run, wherever they
// stand. The -W options are among those that do nothing in a script.
func applySettings(s *core.State, line commandLine) error {
	if text, ok := line.last("--log-level", "--loglevel"); ok {
		if s.Log.Level = core.ParseLogLevel(text); s.Log.Level == core.NoLevel {
			return fmt.Errorf("--log-level is ERROR, WARNING, NOTICE, STATUS, VERBOSE, DEBUG or TRACE, not %q", text)
		}
	}
	for _, word := range line.words {
		if word == "--" {
			break
		}
		if strings.HasPrefix(word, "--sarif-output") && s.Has(dialect.SARIFOutput) {
			return errors.New("--sarif-output is not supported by cm2go")
		}
	}
	_, s.Log.Context = line.last("--log-context")
	for _, o := range line.options {
		if err := applyDebugOption(s, o); err != nil {
			return err
		}
	}
	if floor := s.Host.Env.Get("CMAKE_POLICY_VERSION_MINIMUM"); floor != "" && s.Has(dialect.PolicyVersionMinimum) {
		s.PutCache("CMAKE_POLICY_VERSION_MINIMUM", value.Text(floor), "STRING", "")
	}
	return observe(s, line)
}

// applyDebugOption handles an option if it is one of --debug-*, which announce themselves.
func applyDebugOption(s *core.State, o option) error {
	names := strings.FieldsFunc(o.value, func(c rune) bool { return c == ',' })
	if strings.HasPrefix(o.name, "--debug-find-") && o.value == "" {
		return fmt.Errorf("%s needs a value", o.name)
	}
	var subject string
	switch o.name {
	case "--debug-output":
	case "--debug-find":
		s.Log.Find, subject = true, " for the `find` commands"
	case "--debug-find-pkg":
		s.Log.FindPackages = append(s.Log.FindPackages, names...)
		subject = " for the 'find' commands for package(s) " + strings.Join(names, " ")
	case "--debug-find-var":
		s.Log.FindVariables = append(s.Log.FindVariables, names...)
		subject = " for the variable(s) " + strings.Join(names, " ")
	default:
		return nil
	}
	fmt.Fprintf(s.Host.Stdout, "Running with debug output on%s.\n", subject)
	return nil
}

// NeedsDebug reports whether a word is an option that only a program built with --debug takes.
func NeedsDebug(word string) bool {
	return strings.HasPrefix(word, "--trace") || strings.HasPrefix(word, "--profiling-") ||
		word == "--warn-uninitialized" || word == "--check-system-vars"
}

// observe starts what the options for tracing and profiling ask for.
func observe(s *core.State, line commandLine) error {
	var options []core.Option
	for _, o := range line.options {
		if NeedsDebug(o.name) {
			options = append(options, core.Option{Name: o.name, Value: o.value})
		}
	}
	if debugger := s.Debugger(); debugger != nil {
		return debugger.Start(s, options)
	}
	if len(options) > 0 {
		return fmt.Errorf("%s is not supported by cm2go in this program; build it with --debug, or use cm2go run or cm2go -P", options[0].Name)
	}
	return nil
}

// commandLineHelp is the HELPSTRING of an entry that -D makes.
const commandLineHelp = "No help, variable specified on the command line."

// define is -D name[:type]=value.
func define(s *core.State, line string) error {
	entry, ok := cacheline.Parse(line)
	switch {
	case !ok:
		return errors.New("-D needs NAME=VALUE or NAME:TYPE=VALUE, not " + strconv.Quote(line))
	case !entry.Typed:
		entry.Type = core.Uninitialized
	case !core.IsCacheType(entry.Type):
		entry.Type = "STRING"
	}
	s.PutCache(entry.Name, value.Parse(entry.Value), entry.Type, commandLineHelp)
	return nil
}

// undefine is -U pattern.
func undefine(s *core.State, pattern string) {
	for _, name := range s.CacheNames() {
		if glob.Match(pattern, name, false) && s.Cache(name).Type != "STATIC" {
			s.RemoveCache(name)
		}
	}
}

// preload is -C file: only what the file puts in the cache outlives it.
func preload(s *core.State, file string) {
	s.Print([]byte("loading initial cache file " + file + "\n"))
	s.Isolated(func() { runFile(s, s.Host.Platform.Collapse(file, s.Host.Dir), nil) })
}

func runScript(s *core.State, script string, words []string, source *string) {
	s.Define("CMAKE_SCRIPT_MODE_FILE", value.Text(s.Host.Platform.Collapse(script, s.Host.Dir)))
	s.Define("CMAKE_ARGC", value.Int(int64(len(words)+1)))
	for i, word := range append([]string{s.Host.Self}, words...) {
		s.Define("CMAKE_ARGV"+strconv.Itoa(i), value.Text(word))
	}
	runFile(s, script, source)
}

// runFile prints what CMake prints, which tools that run it look for.
func runFile(s *core.State, file string, source *string) {
	fullPath := s.Host.Platform.Collapse(file, s.Host.Dir)
	if !s.IsEntry(fullPath) && (!s.Host.Exists(fullPath) || s.Host.IsDir(fullPath)) {
		s.PlainError("Not a file: " + file)
	} else if s.RunScript(fullPath, source) {
		return
	}
	s.PlainError("Error processing file: " + file)
}
