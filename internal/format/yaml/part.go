package yaml

import (
	"crypto/sha256"
	"fmt"
	"strconv"
	"strings"

	"github.com/satomata/satomata/internal/compile"
	"github.com/satomata/satomata/internal/format/tree"
	"github.com/satomata/satomata/internal/text"
)

// A Part is one of the pieces that a problem was split into.
type Part struct {
	Split  string `json:"split"`  // the same for all parts of one split
	Source string `json:"source"` // the name of the problem that was split
	Number int    `json:"number"` // from 1
	Of     int    `json:"of"`
	// Digest is of the problem that was read from the part, which all parts must share.
	Digest string `json:"digest,omitempty"`
	// Decide is set if parts were dropped for being symmetric to others.
	Decide bool                `json:"decide,omitempty"`
	Bound  *int                `json:"bound,omitempty"`
	Cube   []compile.Condition `json:"-"`
	// CommaFree is the encoding that a code was cut from, if one was chosen. Each has its own least code of a class.
	CommaFree string `json:"-"`
	// ByMisses is [compile.Options.ByMisses] for the formula that a code was cut from.
	ByMisses bool `json:"by_misses,omitempty"`
}

// partKind opens every part file, which tells one from a problem file.
const partKind = "kind: part\n"

// byMissesVersion is that of a part with the key by_misses.
const byMissesVersion = 2

// WritePart returns the text of a part file, given that of its problem.
func WritePart(problemText string, part Part) string {
	w := new(writer)
	w.WriteString(partKind)
	if part.ByMisses {
		w.put("version", strconv.Itoa(byMissesVersion))
	} else {
		w.put("version", strconv.Itoa(version))
	}
	w.put("split", strconv.Quote(part.Split))
	w.put("source", strconv.Quote(part.Source))
	w.put("number", strconv.Itoa(part.Number))
	w.put("of", strconv.Itoa(part.Of))
	w.put("decide", when(part.Decide, "true"))
	w.put("by_misses", when(part.ByMisses, "true"))
	w.put("bound", optional(part.Bound))
	w.put("commafree", part.CommaFree)
	w.put("cube", flowList(part.Cube, func(c compile.Condition) string {
		return flowMap("cell", strconv.Quote(c.Cell), map[bool]string{true: "is", false: "is_not"}[c.Holds], strconv.Itoa(c.Value))
	}))
	w.WriteString("problem:\n")
	for line := range strings.Lines(problemText) {
		fmt.Fprintf(w, "  - %q\n", strings.TrimSuffix(line, "\n"))
	}
	return w.String()
}

// IsPart tells a part file from a problem file.
func IsPart(content string) bool {
	return strings.HasPrefix(text.UnixLines(content[:min(len(content), len(partKind)+2)]), partKind)
}

// ReadPart returns a part, and the text of its problem.
func ReadPart(content string) (part *Part, problemText string) {
	f := problemFields(parseUpTo(content, byMissesVersion), "split", "source", "number", "of", "decide", "by_misses", "bound", "commafree", "cube", "problem")
	part = &Part{
		Split: f.Require("split").Scalar(), Source: f.Require("source").Scalar(), Number: f.Require("number").Number(), Of: f.Require("of").Number(),
		Decide: f.Get("decide").Truth(false), ByMisses: f.Get("by_misses").Truth(false), Bound: f.Get("bound").Large(),
		Cube: tree.Each(f.Get("cube").List(), func(n *tree.Node) compile.Condition {
			g := n.Fields("cell", "is", "is_not")
			negated, value := g.Either("is", "is_not")
			return compile.Condition{Cell: g.Require("cell").Scalar(), Value: value.Number(), Holds: !negated}
		}),
	}
	if n := f.Get("commafree"); n != nil {
		part.CommaFree = n.Scalar()
	}
	if part.Number < 1 || part.Number > part.Of {
		f.Get("number").Fail("must be from 1 to %d", part.Of)
	}
	if part.ByMisses && !part.Decide {
		f.Get("by_misses").Fail("needs decide: true")
	}
	problemText = strings.Join(f.Require("problem").Names(), "\n")
	part.Digest = fmt.Sprintf("%.8x", sha256.Sum256([]byte(problemText+when(part.ByMisses, "\nby_misses"))))
	return part, problemText
}
