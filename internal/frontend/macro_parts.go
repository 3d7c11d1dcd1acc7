package frontend

import "strings"

// MacroReader works out whether the body of a macro can read its arguments like
// variables instead of having their text pasted in, provided that the text holds
// no "$" or backslash.
type MacroReader struct {
	Parameters []string
	// InNames has bit i set if argument i is pasted into a variable's name,
	// where it must consist of name bytes. Bit 63 stands for later ones too.
	InNames uint64
}

// Mentions counts the places at which a call would paste into an argument. It
// also tells whether a "$" or a backslash could join up with what is pasted.
func (r *MacroReader) Mentions(arg Argument) (count int, joins bool) {
	if arg.Delimiter == Bracket {
		return 0, false
	}
	text, exposed := arg.Text, false // exposed: only name bytes have followed a "$"
	for i := 0; i < len(text); i++ {
		if length := r.mentionLength(text[i:]); length > 0 {
			count++
			joins = joins || exposed || i > 0 && text[i-1] == '\\'
			i += length - 1
			continue
		}
		exposed = text[i] == '$' || exposed && isNameByte(text[i])
	}
	return count, joins
}

func (r *MacroReader) mentionLength(rest string) int {
	if !strings.HasPrefix(rest, "${") {
		return 0
	}
	for _, name := range r.Parameters {
		if after, ok := strings.CutPrefix(rest[2:], name); ok && strings.HasPrefix(after, "}") {
			return len(name) + 3
		}
	}
	length := 2 + NameLength(rest[2:])
	if _, ok := PasteTurn(rest[2:length], nil, 0); ok && strings.HasPrefix(rest[length:], "}") {
		return length + 1
	}
	return 0
}

// MentionedIn reports whether a call would paste anything into the statements.
func (r *MacroReader) MentionedIn(body []*Statement) bool {
	found := false
	Walk(body, func(statement *Statement) bool {
		found = found || r.mentionedBy(statement.Args) || statement.End != nil && r.mentionedBy(statement.End.Args)
		return !found
	})
	return found
}

func (r *MacroReader) mentionedBy(args []Argument) bool {
	for _, arg := range args {
		if count, _ := r.Mentions(arg); count > 0 {
			return true
		}
	}
	return false
}

// CanRead reports whether reading gives what pasting would, throughout a body.
func (r *MacroReader) CanRead(body []*Statement) bool {
	can := true
	Walk(body, func(statement *Statement) bool {
		can = can && r.canReadAll(statement.Args)
		switch {
		case statement.End == nil:
		case statement.Lower == "function" || statement.Lower == "macro":
			// What is pasted into a definition outlives the call.
			can = can && !r.MentionedIn(statement.Body) && r.canReadAll(statement.End.Args)
			return false
		case statement.Lower == "foreach":
			can = can && r.canReadAll(statement.End.Args)
		case len(statement.End.Args) > 0 && !sameArguments(statement.Args, statement.End.Args):
			can = can && !r.mentionedBy(statement.Args) && !r.mentionedBy(statement.End.Args)
		}
		return can
	})
	return can
}

func (r *MacroReader) canReadAll(args []Argument) bool {
	for _, arg := range args {
		if count, _ := r.Mentions(arg); count > 0 {
			if _, ok := r.Parts(arg); !ok {
				return false
			}
		}
	}
	return true
}

// Parts is Argument.Parts with a Pasted part for each mention. It reports false
// if reading could differ from pasting.
func (r *MacroReader) Parts(arg Argument) ([]Part, bool) {
	count, joins := r.Mentions(arg)
	parts, err := arg.Parts()
	// Under the old rules of CMP0053, pasting between two "@" makes a reference.
	if err != nil || joins || !arg.Portable() || strings.Count(arg.Text, "@") > 1 {
		return nil, false
	}
	marked, ok := r.mark(parts, false)
	return parts, ok && marked == count
}

func (r *MacroReader) mark(parts []Part, inName bool) (marked int, ok bool) {
	for i := range parts {
		part := &parts[i]
		if part.Kind == Literal {
			continue
		}
		if name, constant := part.ConstantName(); constant && part.Kind == Variable {
			if turn, isPasted := PasteTurn(name, r.Parameters, 0); isPasted {
				*part = Part{Kind: Pasted, Text: name, Turn: turn}
				if marked++; inName && !r.noteInName(turn) {
					return 0, false
				}
			}
			continue
		}
		inner, ok := r.mark(part.Name, true)
		if marked += inner; !ok {
			return 0, false
		}
		if turn, allPasted := lastTurn(part.Name); allPasted && part.Kind == Variable {
			if inName {
				return 0, false // the name around this one might be pasted in its turn
			}
			part.Kind, part.Turn = PastedVariable, turn
		}
	}
	return marked, true
}

func (r *MacroReader) noteInName(turn int) bool {
	switch turn - len(r.Parameters) {
	case TurnARGC:
	case TurnARGN, TurnARGV:
		return false
	default:
		r.InNames |= 1 << min(PastedArgument(turn, len(r.Parameters)), 63)
	}
	return true
}

// lastTurn tells when a name is complete, if pasting alone completes it.
func lastTurn(name []Part) (turn int, allPasted bool) {
	for _, part := range name {
		switch part.Kind {
		case Literal:
		case Pasted:
			turn, allPasted = max(turn, part.Turn), true
		default:
			return 0, false
		}
	}
	return turn, allPasted
}
