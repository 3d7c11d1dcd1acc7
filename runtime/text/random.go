package text

import (
	"errors"
	"math/rand/v2"

	"github.com/cm2go/cm2go/internal/dialect"
	"github.com/cm2go/cm2go/internal/runtime/core"
	"github.com/cm2go/cm2go/internal/runtime/value"
)

// The order of the default alphabet decides what a seed gives.
const (
	defaultAlphabet = "qwertyuiopasdfghjklzxcvbnmQWERTYUIOPASDFGHJKLZXCVBNM0123456789"
	defaultLength   = 5
)

// string(RANDOM [LENGTH <length>] [ALPHABET <alphabet>] [RANDOM_SEED <seed>] <out-var>)
func random(s *core.State, args []core.Value) error {
	// CMake refuses just these counts, and otherwise skips what it does not know.
	if len(args) == 2 || len(args) == 4 {
		return errors.New("expected options, each with a value, and then the output variable")
	}
	length, alphabet, seed := defaultLength, "", core.Value{}
	for i := 0; i < len(args)-2; i++ {
		switch args[i].String() {
		case "LENGTH":
			i++
			length = args[i].Atoi()
		case "ALPHABET":
			i++
			alphabet = args[i].String()
		case "RANDOM_SEED":
			i++
			seed = args[i].OrEmpty()
		}
	}
	if length < 1 {
		return errors.New("LENGTH must be at least 1")
	}
	if err := checkSize(1, length, 0); err != nil {
		return err
	}
	if alphabet == "" {
		alphabet = defaultAlphabet
	}

	g := core.Local[generator](s)
	switch {
	case g.seeded && (!seed.IsSet() || s.Has(dialect.RandomSeedsOnce)):
	case seed.IsSet():
		g.seed(int32(seed.Atoi()))
	default:
		g.seed(rand.Int32())
	}
	text := make([]byte, length)
	for i := range text {
		text[i] = alphabet[uint64(len(alphabet))*uint64(g.next())>>generatorBits]
	}
	s.Assign(args[len(args)-1], value.Bytes(text))
	return nil
}

// generator gives the sequence of rand() in the GNU C library: each word is the
// sum of those 3 and 31 places before it.
type generator struct {
	words  [31]uint32
	oldest int
	seeded bool
}

const (
	generatorBits = 31
	shortLag      = 3
	warmUp        = 310
)

func (g *generator) seed(seed int32) {
	const multiplier, modulus = 16807, 1<<31 - 1
	word := int64(seed)
	if word == 0 {
		word = 1
	}
	for i := range g.words {
		g.words[i] = uint32(word)
		word = (word*multiplier%modulus + modulus) % modulus
	}
	g.oldest, g.seeded = shortLag, true
	for range warmUp {
		g.next()
	}
}

func (g *generator) next() uint32 {
	const n = len(g.words)
	word := &g.words[g.oldest]
	*word += g.words[(g.oldest+n-shortLag)%n]
	g.oldest = (g.oldest + 1) % n
	return *word >> 1
}
