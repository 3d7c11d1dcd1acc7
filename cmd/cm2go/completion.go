package main

import (
	"fmt"
	"strings"
)

func completionCommand() *command {
	return &command{
		name: "completion", operands: "SHELL", min: 1, max: 1, choices: []string{"bash", "zsh", "fish"},
		summary: "print a completion script for bash, zsh or fish",
		examples: []example{
			{"In ~/.bashrc.", `eval "$(cm2go completion bash)"`},
			{"In ~/.zshrc, after compinit.", "source <(cm2go completion zsh)"},
			{"Once, for fish.", "cm2go completion fish > ~/.config/fish/completions/cm2go.fish"},
		},
		run: func(operands []string) error {
			switch operands[0] {
			case "bash":
				return writeOut(bashCompletion())
			case "zsh":
				return writeOut(zshCompletion())
			}
			return writeOut(fishCompletion())
		},
	}
}

// leadingOptions may stand where the name of a command does.
const leadingOptions = "-P -E --cmake-version --cmake-root --help --version"

// completions lists what an operand may be, or nothing for a file.
func (c *command) completions() []string {
	if c.name == "help" {
		return commandNames()
	}
	return c.choices
}

// bashCompletion leaves file names to the shell, by offering no words.
func bashCompletion() string {
	var b strings.Builder
	fmt.Fprintf(&b, `_cm2go() {
  local current=${COMP_WORDS[COMP_CWORD]} previous=${COMP_WORDS[COMP_CWORD-1]} flags='' words=''
  # bash makes a word of the = in --flag=value.
  if [[ $current == = ]]; then current=''; elif [[ $previous == = ]]; then previous=${COMP_WORDS[COMP_CWORD-2]}; fi
  if ((COMP_CWORD == 1)); then
    flags='%s' words='%s'
  else
    case "${COMP_WORDS[1]} $previous" in
`, leadingOptions, strings.Join(commandNames(), " "))
	for _, c := range commands() {
		for _, f := range c.flags {
			if f.choices != nil {
				fmt.Fprintf(&b, "      '%s %s') words='%s' ;;\n", c.name, f.name, strings.Join(f.choices, " "))
			}
		}
		fmt.Fprintf(&b, "      '%s '*) flags='%s' words='%s' ;;\n", c.name, strings.Join(c.flagNames(), " "), strings.Join(c.completions(), " "))
	}
	b.WriteString(`    esac
  fi
  if [[ $current == -* ]]; then words=$flags; fi
  COMPREPLY=($(compgen -W "$words" -- "$current"))
}
complete -o default -F _cm2go cm2go
`)
	return b.String()
}

func zshCompletion() string {
	quote := strings.NewReplacer(`'`, `'\''`, ":", `\:`, "[", `\[`, "]", `\]`).Replace
	action := func(choices []string) string {
		if choices == nil {
			return "_files"
		}
		return "(" + strings.Join(choices, " ") + ")"
	}
	var b strings.Builder
	b.WriteString("#compdef cm2go\n\n_cm2go() {\n  if ((CURRENT == 2)); then\n    local -a subcommands=(\n")
	for _, c := range commands() {
		fmt.Fprintf(&b, "      '%s:%s'\n", c.name, quote(c.summary))
	}
	fmt.Fprintf(&b, `    )
    if [[ $PREFIX == -* ]]; then compadd -- %s; else _describe command subcommands || _files; fi
    return
  fi
  shift words
  ((CURRENT--))
  case $words[1] in
`, leadingOptions)
	for _, c := range commands() {
		fmt.Fprintf(&b, "    %s) _arguments '--help[show the flags and examples]'", c.name)
		for _, f := range c.flags {
			if f.value == "" {
				fmt.Fprintf(&b, " \\\n      '%s[%s]'", f.name, quote(f.help))
			} else {
				fmt.Fprintf(&b, " \\\n      '*%s=[%s]:%s:%s'", f.name, quote(f.help), f.value, action(f.choices))
			}
		}
		if c.max != 0 {
			fmt.Fprintf(&b, " \\\n      '*:argument:%s'", action(c.completions()))
		}
		b.WriteString(" ;;\n")
	}
	b.WriteString(`    *) _files ;;
  esac
}

# Either loaded from $fpath at the first completion, or sourced.
if [[ $funcstack[1] == _cm2go ]]; then _cm2go "$@"; else compdef _cm2go cm2go; fi
`)
	return b.String()
}

func fishCompletion() string {
	quote := strings.NewReplacer(`'`, `\'`, `\`, `\\`).Replace
	option := func(name string) string {
		if long, ok := strings.CutPrefix(name, "--"); ok {
			return "-l " + long
		}
		return "-s " + name[1:]
	}
	var b strings.Builder
	for name := range strings.FieldsSeq(leadingOptions) {
		fmt.Fprintf(&b, "complete -c cm2go -n __fish_use_subcommand %s\n", option(name))
	}
	for _, c := range commands() {
		fmt.Fprintf(&b, "complete -c cm2go -n __fish_use_subcommand -a %s -d '%s'\n", c.name, quote(c.summary))
		within := fmt.Sprintf("complete -c cm2go -n 'contains -- %s (commandline -opc)[2]'", c.name)
		if words := c.completions(); words != nil || c.max == 0 {
			fmt.Fprintf(&b, "%s -f -a '%s'\n", within, strings.Join(words, " "))
		}
		for _, f := range c.flags {
			value := ""
			if f.choices != nil {
				value = fmt.Sprintf(" -x -a '%s'", strings.Join(f.choices, " "))
			} else if f.value != "" {
				value = " -r"
			}
			fmt.Fprintf(&b, "%s %s%s -d '%s'\n", within, option(f.name), value, quote(f.help))
		}
	}
	return b.String()
}
