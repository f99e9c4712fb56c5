package output

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"sync"

	"github.com/satomata/satomata/internal/process"
)

// Version is the program's. It is set before anything is printed.
var Version string

// An Origin says how a result was made, beyond its settings.
type Origin struct {
	Satomata string `json:"satomata,omitempty"`
	Machine  string `json:"machine"`
	Command  string `json:"command"`
	// MemoryLimit is that of a worker.
	MemoryLimit int64 `json:"memory_limit_bytes,omitempty"`
}

// CommandLine returns how this process was started, as a shell would take it. Of very many arguments, it leaves out some in the middle.
var CommandLine = sync.OnceValue(func() string {
	words := []string{filepath.Base(os.Args[0])}
	for i, word := range os.Args[1:] {
		switch left := len(os.Args) - 1 - mostWords; {
		case i == mostWords/4 && left > 0:
			words = append(words, fmt.Sprintf("[%d more]", left))
		case i > mostWords/4 && i < mostWords/4+left:
		case word == "" || strings.ContainsAny(word, " \t\n\"'\\$`|&;<>()*?[]{}#~!"):
			words = append(words, process.Quote(fmt.Sprintf("%.*s", longestWord, word)))
		default:
			words = append(words, fmt.Sprintf("%.*s", longestWord, word))
		}
	}
	return strings.Join(words, " ")
})

func newOrigin() *Origin {
	return &Origin{Satomata: Version, Machine: process.Machine(), Command: CommandLine()}
}
