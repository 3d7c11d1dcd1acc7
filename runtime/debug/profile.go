package debug

import (
	"fmt"
	"os"
	"runtime/pprof"
	"strconv"
	"strings"
	"time"

	"github.com/cm2go/cm2go/internal/frontend"
	"github.com/cm2go/cm2go/internal/runtime/core"
	"github.com/cm2go/cm2go/internal/runtime/jsontree"
	"github.com/cm2go/cm2go/internal/runtime/launch"
)

// profile writes an event of Google's trace format for the start and the end of
// each command. No event tells it of an end: a command is over when anything
// else happens in its frame or an outer one. A nil profile does nothing.
type profile struct {
	file  *output
	start time.Time
	pid   int
	open  []int // the frames of the commands that have not ended
	empty bool
}

func startProfile(s *core.State, format, path string) *profile {
	if path == "" {
		refuse(s, "--profiling-format needs --profiling-output")
	}
	if format != "google-trace" {
		refuse(s, "--profiling-output needs --profiling-format=google-trace")
	}
	p := &profile{file: create(s, "profile", path), start: time.Now(), pid: os.Getpid(), empty: true}
	p.file.WriteByte('[')
	s.OnClose(func() {
		p.finish(0)
		p.file.WriteByte(']')
	})
	return p
}

func (p *profile) begin(at core.Site, command *frontend.Command) {
	if p == nil {
		return
	}
	fields := []byte("\t\"args\" : \n\t{\n")
	if len(command.Args) > 0 {
		fields = append(jsontree.AppendQuoted(append(fields, "\t\t\"functionArgs\" : "...), joinArguments(command.Args)), ",\n"...)
	}
	fields = jsontree.AppendQuoted(append(fields, "\t\t\"location\" : "...), at.File+":"+strconv.Itoa(at.Line))
	fields = jsontree.AppendQuoted(append(fields, "\n\t},\n\t\"cat\" : \"script\",\n\t\"name\" : "...), command.Lower)
	p.event(append(fields, ",\n"...), 'B')
	p.open = append(p.open, at.Frame)
}

// joinArguments puts no space before the first argument that is not empty.
func joinArguments(args []frontend.Argument) string {
	var joined strings.Builder
	for _, arg := range args {
		if joined.Len() > 0 {
			joined.WriteByte(' ')
		}
		joined.WriteString(arg.Text)
	}
	return joined.String()
}

// finish ends the commands of a frame and of those inside it.
func (p *profile) finish(frame int) {
	for p != nil && len(p.open) > 0 && p.open[len(p.open)-1] >= frame {
		p.open = p.open[:len(p.open)-1]
		p.event(nil, 'E')
	}
}

func (p *profile) event(fields []byte, phase byte) {
	if !p.empty {
		p.file.WriteByte(',')
	}
	p.empty = false
	fmt.Fprintf(p.file, "{\n%s\t\"ph\" : \"%c\",\n\t\"pid\" : %d,\n\t\"tid\" : 0,\n\t\"ts\" : %d\n}",
		fields, phase, p.pid, time.Since(p.start).Microseconds())
}

// startCPUProfile has Go's profiler sample the run, if the environment asks for that.
func startCPUProfile(s *core.State) {
	path := s.Host.Env.Get(launch.CPUProfileVariable)
	if path == "" {
		return
	}
	s.Host.Env.Unset(launch.CPUProfileVariable) // a child would write over the file
	if err := pprof.StartCPUProfile(create(s, "CPU profile", path)); err != nil {
		refuse(s, "Cannot start the CPU profile: %v", err)
	}
	s.OnClose(pprof.StopCPUProfile)
}
