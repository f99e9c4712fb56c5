package main

// Many tools take only a solver's path, and choose its flags themselves. So the command lines of Z3 and cvc5 are
// turned into that of smt before anything else reads them.

import (
	"cmp"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/satomata/satomata/internal/run/smt"
)

var peersByName = map[string]smt.Peer{"z3": smt.Z3, "cvc5": smt.CVC5, "cvc4": smt.CVC5}

// withPeersTranslated returns the arguments as they are, unless they are meant for smt.
func withPeersTranslated(root *cobra.Command, program string, args []string) ([]string, error) {
	linked := peersByName[strings.TrimSuffix(filepath.Base(program), ".exe")]
	command, _, _ := root.Find([]string{"smt"})
	line := peerLine{own: command.Flags(), rest: args, peer: linked}
	for len(line.rest) > 0 {
		line.read(line.next())
	}
	switch {
	case linked != "":
	case len(line.files) > 0 && line.files[0] == command.Name():
		line.files = line.files[1:]
	case !line.needsNoCommand(root):
		return args, nil
	}
	return line.translated()
}

// A peerLine is a command line that is being translated.
type peerLine struct {
	own  *pflag.FlagSet
	rest []string

	// peer is the solver that the program is named after, or else whose flag came first.
	peer         smt.Peer
	flags, files []string
	fromStdin    bool
	// fault is the first. It matters only if the line is meant for smt.
	fault error
}

// needsNoCommand reports a line that only a solver would be given.
func (l *peerLine) needsNoCommand(root *cobra.Command) bool {
	if len(l.files) != 1 {
		return len(l.files) == 0 && l.peer != ""
	}
	command, _, _ := root.Find(l.files)
	return command == root && (l.peer != "" || filepath.Ext(l.files[0]) == ".smt2")
}

func (l *peerLine) translated() ([]string, error) {
	if l.fromStdin && len(l.files) > 0 {
		l.refuse("-in reads standard input, so it takes no file such as %s", l.files[0])
	}
	args := []string{"smt"}
	if l.peer != "" {
		args = append(args, "--as="+string(l.peer))
	}
	if len(l.files) > 0 {
		l.files = slices.Insert(l.files, 0, "--")
	}
	return slices.Concat(args, l.flags, l.files), l.fault
}

func (l *peerLine) refuse(format string, args ...any) {
	l.fault = cmp.Or(l.fault, fmt.Errorf(format+"; see satomata smt --help", args...))
}

func (l *peerLine) next() (word string) {
	word, l.rest = l.rest[0], l.rest[1:]
	return word
}

// valueOf takes the word after a flag.
func (l *peerLine) valueOf(flag string) string {
	if len(l.rest) == 0 {
		l.refuse("%s needs a value", flag)
		return ""
	}
	return l.next()
}

func (l *peerLine) read(word string) {
	switch {
	case word == "--":
		l.files, l.rest = append(l.files, l.rest...), nil
	case word == "-" || !strings.HasPrefix(word, "-") && !isParameter(word):
		l.files = append(l.files, word)
	case l.readOwn(word):
	case l.readZ3(word):
		l.peer = cmp.Or(l.peer, smt.Z3)
	case l.readCVC5(word):
		l.peer = cmp.Or(l.peer, smt.CVC5)
	default:
		l.refuse("the flag %s is not supported", word)
	}
}

// isParameter reports Z3's NAME=VALUE, unless a file has that name.
func isParameter(word string) bool {
	if !strings.Contains(word, "=") {
		return false
	}
	_, err := os.Stat(word)
	return err != nil
}

func (l *peerLine) readOwn(word string) (known bool) {
	long, isLong := strings.CutPrefix(word, "--")
	name, _, hasValue := strings.Cut(long, "=")
	flag := l.own.Lookup(name)
	if word == "-h" || isLong && name == "help" {
		l.flags = append(l.flags, word)
		return true
	} else if !isLong || flag == nil {
		return false
	}
	if !hasValue && flag.NoOptDefVal == "" {
		word += "=" + l.valueOf(word)
	}
	l.flags = append(l.flags, word)
	return true
}

func (l *peerLine) readZ3(word string) (known bool) {
	if !strings.HasPrefix(word, "-") {
		name, value, _ := strings.Cut(word, "=")
		l.option(word, name, value)
		return true
	}
	switch flag, value, hasValue := strings.Cut(word, ":"); {
	case word == "-in", word == "--in":
		l.fromStdin = true
	case word == "-smt2", word == "--smt2":
	case word == "-version":
		l.flags = append(l.flags, "--version")
	case word == "-model":
		l.option(word, "dump-models", "true")
	case word == "-st":
		l.option(word, "stats", "true")
	case word == "-nw":
		l.option(word, "warning", "false")
	case !hasValue:
		return false
	case flag == "-file":
		l.files = append(l.files, value)
	case flag == "-v":
		l.option(word, "verbosity", value)
	case flag == "-t":
		l.option(word, "timeout", value)
	case flag == "-T":
		l.limit(word, "total-timeout", value, "s")
	case flag == "-memory":
		l.limit(word, "max-memory", value, "M")
	default:
		return false
	}
	return true
}

// cvc5Switches holds the short flags that take no value, and so may be joined, as in -im.
var cvc5Switches = map[rune]string{'i': "incremental", 'm': "produce-models", 'q': "quiet"}

func (l *peerLine) readCVC5(word string) (known bool) {
	if long, isLong := strings.CutPrefix(word, "--"); isLong {
		return l.readCVC5Option(word, long)
	}
	switch letters := word[1:]; {
	case letters == "V":
		l.flags = append(l.flags, "--version")
	case letters == "L":
		l.option(word, "lang", l.valueOf(word))
	case letters == "s":
		l.option(word, "seed", l.valueOf(word))
	case strings.ContainsFunc(letters, func(letter rune) bool { return cvc5Switches[letter] == "" }):
		return false
	default:
		for _, letter := range letters {
			l.option(word, cvc5Switches[letter], "true")
		}
	}
	return true
}

// readCVC5Option reads --NAME, --no-NAME, --NAME=VALUE or --NAME VALUE.
func (l *peerLine) readCVC5Option(word, long string) (known bool) {
	name, value, hasValue := strings.Cut(long, "=")
	negated := false
	if !hasValue {
		name, negated = strings.CutPrefix(name, "no-")
	}
	known, takesValue := smt.Describe(name)
	if name == "tlimit" {
		known, takesValue = true, true
	}
	switch {
	case !known, negated && takesValue:
		return false
	case !hasValue && takesValue:
		value = l.valueOf(word)
	case !hasValue:
		value = strconv.FormatBool(!negated)
	}
	if name == "tlimit" {
		l.limit(word, "total-timeout", value, "ms")
	} else {
		l.option(word, name, value)
	}
	return true
}

func (l *peerLine) option(word, name, value string) {
	if err := new(smtOptions).Set(name + "=" + value); err != nil {
		l.refuse("%s: %v", word, err)
	}
	l.flags = append(l.flags, "--option="+name+"="+value)
}

// limit passes on a number of units, of which 0 is no limit.
func (l *peerLine) limit(word, flag, number, unit string) {
	if n, err := strconv.ParseUint(number, 10, 32); err != nil {
		l.refuse("%s takes a whole number below 2^32", word)
	} else if n > 0 {
		l.flags = append(l.flags, "--"+flag+"="+number+unit)
	}
}
