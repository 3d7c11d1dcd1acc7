package tool

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"os"
	"strconv"
	"strings"

	"github.com/cm2go/cm2go/internal/runtime/fileops"
	"github.com/cm2go/cm2go/internal/runtime/host"
)

const (
	bin2cArguments = "[<options>...] [--] [<input-file> [<output-file>]]"
	bin2cUsage     = "bin2c Usage: -E bin2c " + bin2cArguments
	bytesInRow     = 32
)

type bin2cOptions struct {
	signed, decimal, trailingComma bool

	template      string // the file's name
	array, length string // the placeholders' names
	input, output string
}

func bin2c(h *host.Host, args []string) int {
	o, problem := parseBin2c(args)
	if problem != "" {
		return fail(h, "%s", problem)
	}
	in, err := open(h, o.input, true)
	if err != nil {
		return fail(h, `Could not open file for reading: "%s"`, o.input)
	}
	defer in.Close()
	var template []byte
	if o.template != "" {
		if template, err = h.ReadFile(o.template); err != nil {
			return fail(h, `Could not open template file for reading: "%s"`, o.template)
		}
	}
	destination := h.Stdout
	if o.output != "-" {
		file, err := os.Create(h.Abs(o.output))
		if err != nil {
			return fail(h, `Could not open file for writing: "%s"`, o.output)
		}
		defer file.Close()
		destination = file
	}

	out := bufio.NewWriterSize(destination, 64<<10)
	if o.template != "" {
		err = o.fillTemplate(out, string(template), in)
	} else {
		_, err = o.writeArray(out, in, "")
	}
	if err = errors.Join(err, out.Flush()); err != nil {
		return fail(h, "%s", fileops.ErrorText(err))
	}
	return 0
}

// parseBin2c returns the options, or CMake's text for what is wrong with them.
func parseBin2c(args []string) (o bin2cOptions, problem string) {
	for len(args) > 0 && args[0] != "-" && strings.HasPrefix(args[0], "-") {
		option := args[0]
		if args = args[1:]; option == "--" {
			break
		}
		var operand *string
		switch option {
		case "--signed":
			o.signed = true
		case "--decimal":
			o.decimal = true
		case "--trailing-comma":
			o.trailingComma = true
		case "--template-file":
			operand = &o.template
		case "--template-array-placeholder":
			operand = &o.array
		case "--template-length-placeholder":
			operand = &o.length
		default:
			return o, bin2cUsage
		}
		if operand == nil {
			continue
		}
		if len(args) == 0 || strings.HasPrefix(args[0], "-") {
			return o, "CMake Error: Invalid value used with " + option + "\n\n" + bin2cUsage
		}
		*operand, args = args[0], args[1:]
	}

	if len(args) > 2 {
		return o, bin2cUsage
	}
	files := [...]string{"-", "-"}
	copy(files[:], args)
	o.input, o.output = files[0], files[1]

	if problem = o.checkPlaceholder("array", &o.array); problem == "" {
		problem = o.checkPlaceholder("length", &o.length)
	}
	return o, problem
}

// checkPlaceholder checks a placeholder's name, whose default is its role.
func (o *bin2cOptions) checkPlaceholder(role string, name *string) (problem string) {
	switch {
	case *name == "":
		*name = role
	case o.template == "":
		return "Cannot use --template-" + role + "-placeholder without --template-file\n\n" + bin2cUsage
	case strings.ContainsFunc(*name, isNotInPlaceholder):
		return "Invalid " + role + ` placeholder name: "` + *name + "\"\n\n" + bin2cUsage
	}
	return ""
}

func isNotInPlaceholder(r rune) bool {
	return !('a' <= r && r <= 'z' || 'A' <= r && r <= 'Z' || '0' <= r && r <= '9' || strings.ContainsRune("/_.+-", r))
}

// fillTemplate writes the template with its placeholders replaced. Failures to
// write stay in out.
func (o *bin2cOptions) fillTemplate(out *bufio.Writer, template string, in io.Reader) error {
	length := int64(-1)
	for {
		text, rest, found := strings.Cut(template, "@")
		out.WriteString(text)
		if !found {
			return nil
		}
		name, after, closed := strings.Cut(rest, "@")
		template = after
		switch {
		case !closed || name != o.array && name != o.length:
			out.WriteByte('@')
			template = rest
		case name == o.array && length >= 0:
			return errors.New("cannot print array twice")
		case name == o.array:
			var err error
			if length, err = o.writeArray(out, in, "\n"); err != nil {
				return err
			}
		case length < 0:
			return errors.New("cannot print length before array")
		default:
			out.WriteString(strconv.FormatInt(length, 10))
		}
	}
}

// writeArray writes the bytes of in as rows of numbers, after lead if there are
// any, and returns how many there were.
func (o *bin2cOptions) writeArray(out *bufio.Writer, in io.Reader, lead string) (length int64, err error) {
	var numbers [256]string
	for i := range numbers {
		numbers[i] = o.number(byte(i))
	}
	for r := bufio.NewReaderSize(in, 64<<10); ; length++ {
		c, err := r.ReadByte()
		if errors.Is(err, io.EOF) {
			break
		} else if err != nil {
			return length, err
		}
		switch {
		case length == 0:
			out.WriteString(lead + " ")
		case length%bytesInRow == 0:
			out.WriteString(",\n ")
		default:
			out.WriteByte(',')
		}
		if _, err := out.WriteString(numbers[c]); err != nil {
			return length, err
		}
	}
	if length == 0 {
		return 0, nil
	}
	if o.trailingComma {
		out.WriteByte(',')
	}
	return length, out.WriteByte('\n')
}

// number spells a byte in a column whose first place is kept for the sign.
func (o *bin2cOptions) number(c byte) string {
	n := int(c)
	if o.signed {
		n = int(int8(c))
	}
	switch {
	case o.decimal:
		return fmt.Sprintf("%4d", n)
	case n < 0:
		return fmt.Sprintf("-0x%02X", -n)
	}
	return fmt.Sprintf(" 0x%02X", n)
}
