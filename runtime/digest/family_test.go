package digest

import (
	"encoding/hex"
	"fmt"
	"testing"

	"github.com/cm2go/cm2go/internal/runtime/hashes"
	"github.com/cm2go/cm2go/internal/runtime/host"
	"github.com/cm2go/cm2go/internal/runtime/scripttest"
)

func TestEveryAlgorithmHasItsSubcommands(t *testing.T) {
	session := scripttest.New(t, Family)
	session.Host.Embed([]host.EmbeddedFile{{Path: session.Host.Abs("input"), Content: "text"}})
	for _, name := range hashes.Names {
		hash, _ := hashes.New(name)
		hash.Write([]byte("text"))
		sum := hex.EncodeToString(hash.Sum(nil))
		got, _ := session.Run(fmt.Sprintf("string(%[1]s a text)\nfile(%[1]s input b)\nmessage(\"${a} ${b}\")", name))
		if want := sum + " " + sum + "\n"; got != want {
			t.Errorf("%s gives %q, want %q", name, got, want)
		}
	}
}
