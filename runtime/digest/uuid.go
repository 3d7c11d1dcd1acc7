package digest

import (
	"encoding/hex"
	"fmt"
	"strings"

	"github.com/cm2go/cm2go/internal/dialect"
	"github.com/cm2go/cm2go/internal/runtime/core"
	"github.com/cm2go/cm2go/internal/runtime/value"
)

const (
	uuidLayout = "xxxxxxxx-xxxx-xxxx-xxxx-xxxxxxxxxxxx"
	uuidSize   = 16
)

type uuidOptions struct {
	namespace, name, algorithm string
	upper                      bool
}

// string(UUID <out-var> NAMESPACE <namespace> NAME <name> TYPE <MD5|SHA1> [UPPER])
func uuid(s *core.State, args []core.Value) error {
	o, err := parseUUIDOptions(args[1:], s.Has(dialect.UUIDDefaultType))
	if err != nil {
		return err
	}
	namespace, ok := parseUUID(o.namespace)
	if !ok {
		return fmt.Errorf("NAMESPACE must be a UUID of the form %s, not %q", uuidLayout, o.namespace)
	}
	version, err := uuidVersion(o.algorithm)
	if err != nil {
		return err
	}

	// RFC 4122, section 4.3.
	h := begin(s, o.algorithm)
	h.hash.Write(namespace)
	h.writeString(o.name)
	id := h.sum()[:uuidSize]
	id[6] = id[6]&0x0f | version<<4
	id[8] = id[8]&0x3f | 0x80
	text := fmt.Sprintf("%x-%x-%x-%x-%x", id[:4], id[4:6], id[6:8], id[8:10], id[10:])
	if o.upper {
		text = strings.ToUpper(text)
	}
	s.Assign(args[0], value.Text(text))
	return nil
}

// parseUUIDOptions differs from the usual keyword parser: a keyword takes the
// next argument even if that is a keyword too.
func parseUUIDOptions(args []core.Value, defaultType bool) (o uuidOptions, err error) {
	if defaultType {
		o.algorithm = "MD5"
	}
	for i := 0; i < len(args); i++ {
		var option *string
		switch args[i].String() {
		case "NAMESPACE":
			option = &o.namespace
		case "NAME":
			option = &o.name
		case "TYPE":
			option = &o.algorithm
		case "UPPER":
			o.upper = true
			continue
		default:
			return o, fmt.Errorf("unknown option %q", args[i])
		}
		if i++; i == len(args) {
			return o, fmt.Errorf("%s needs a value", args[i-1])
		}
		*option = args[i].String()
		if _, err := uuidVersion(o.algorithm); defaultType && err != nil {
			return o, err
		}
	}
	return o, nil
}

func uuidVersion(algorithm string) (byte, error) {
	switch algorithm {
	case "MD5":
		return 3, nil
	case "SHA1":
		return 5, nil
	}
	return 0, fmt.Errorf("TYPE must be MD5 or SHA1, not %q", algorithm)
}

func parseUUID(text string) (id []byte, ok bool) {
	if len(text) != len(uuidLayout) {
		return nil, false
	}
	for i := range len(text) {
		if (text[i] == '-') != (uuidLayout[i] == '-') {
			return nil, false
		}
	}
	id, err := hex.DecodeString(strings.ReplaceAll(text, "-", ""))
	return id, err == nil
}
