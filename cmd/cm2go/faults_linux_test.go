package main

import (
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"syscall"
	"time"
)

func (u *user) shell(line string) result { return u.exec("/bin/sh", "-c", line, u.cm2go) }

func outputThatCannotBeWritten(u *user) {
	u.write(hello + `
-- endless.cmake --
while(NOT done)
  message(STATUS line)
endwhile()
-- fill.cmake --
configure_file(large.in good.txt)
-- good.txt --
good
`)
	u.shell(`"$0" -P hello.cmake >/dev/full`).fails(1, "no space left")
	u.shell(`"$0" -E echo hello >/dev/full`).fails(1, "no space left")
	u.shell(`{ "$0" -P endless.cmake; echo $? >status; } | head -n 1; cat status`).prints("-- line\n141\n")

	u.save("large.in", strings.Repeat("line\n", 10_000))
	u.shell(`ulimit -f 8 && exec "$0" -P fill.cmake`).fails(1, "File too large")
	if left, _ := filepath.Glob(u.path("*good*")); len(left) != 1 || string(u.read("good.txt")) != "good\n" {
		u.Errorf("the failure left %v, and the old file holds %.20q", left, u.read("good.txt"))
	}
}

func interruptedRun(u *user) {
	u.write(`
-- wait.cmake --
foreach(i RANGE 1 1000)
  message(STATUS line)
endforeach()
if(CHILD)
  execute_process(COMMAND sh -c "echo $$ >pid; mv pid ready; exec sleep 3600")
  message(STATUS "went on")
endif()
file(TOUCH ready)
while(NOT done)
endwhile()
`)
	for _, child := range []string{"OFF", "ON"} {
		var stdout strings.Builder
		run := u.command(u.cm2go, "-DCHILD="+child, "-P", "wait.cmake")
		run.Stdout = &stdout
		u.check(run.Start())
		ended := make(chan error, 1)
		go func() { ended <- run.Wait() }()
		for _, err := os.Stat(u.path("ready")); err != nil && len(ended) == 0; _, err = os.Stat(u.path("ready")) {
			time.Sleep(time.Millisecond)
		}
		u.check(run.Process.Signal(syscall.SIGTERM))
		if err := <-ended; run.ProcessState.Sys().(syscall.WaitStatus).Signal() != syscall.SIGTERM {
			u.Errorf("with CHILD=%s the run ended with %v, want the signal", child, err)
		}
		if stdout.String() != strings.Repeat("-- line\n", 1000) {
			u.Errorf("with CHILD=%s the run printed %d lines, want 1000", child, strings.Count(stdout.String(), "\n"))
		}
		if pid, err := strconv.Atoi(strings.TrimSpace(string(u.read("ready")))); err == nil && isRunning(pid) {
			u.Error("the child is still running")
		}
		u.check(os.Remove(u.path("ready")))
	}
}

func isRunning(pid int) bool {
	stat, err := os.ReadFile("/proc/" + strconv.Itoa(pid) + "/stat")
	return err == nil && !strings.Contains(string(stat), ") Z ")
}

func scriptsAsSaved(u *user) {
	for script, cause := range map[string]string{
		"\xff\xfem\x00(\x00)\x00":           "UTF-16",
		"m\x00(\x00)\x00":                   "UTF-16",
		"message\u00a0(a)":                  "no-break space",
		"message(\u201cstep 1) done\u201d)": "curly quotes",
	} {
		u.save("saved.cmake", script)
		for _, verb := range []string{"-P", "build"} {
			r := u.run(verb, "saved.cmake")
			r.stderr = strings.Join(strings.Fields(r.stderr), " ")
			r.fails(1, cause)
		}
	}
}

func oddFolders(u *user) {
	u.write("-- where.cmake --\nmessage(STATUS \"${CMAKE_CURRENT_LIST_DIR} ${CMAKE_CURRENT_SOURCE_DIR}\")\n")
	u.run("build", "where.cmake").prints("")
	u.in("real/deep")
	u.check(os.Symlink("real/deep", u.path("link")))
	for _, name := range []string{"a b", "é日本", "latin\xe9", "-dash", "a;b", "a[b", "${a}", "link"} {
		there := u.in(name).with("PWD=" + u.path(name))
		for _, file := range []string{"where", "where.cmake"} {
			u.check(os.Link(u.path(file), there.path(file)))
		}
		want := "-- " + there.dir + " " + there.dir + "\n"
		there.exec("./where").prints(want)
		there.run("-P", "where.cmake").prints(want)
	}
}
