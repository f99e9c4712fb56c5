// Package yaml reads and writes our own problem files and part files, in YAML or JSON, with a file for each kind.
package yaml

import (
	"maps"
	"slices"
	"strings"

	"github.com/satomata/satomata/internal/format/reader"
	"github.com/satomata/satomata/internal/format/sheet"
	"github.com/satomata/satomata/internal/format/shorthand"
	"github.com/satomata/satomata/internal/format/tree"
	"github.com/satomata/satomata/problem"
)

func upToOf(n *tree.Node) []problem.Symmetry {
	return shorthand.UpTo(tree.Each(n.ListOrOne(), (*tree.Node).Scalar))
}

// version is the version of the YAML and JSON problem format.
const version = 1

// parseUpTo reads a YAML or JSON file of a version that this release knows.
func parseUpTo(content string, latest int) *tree.Node {
	root := tree.Parse(content)
	for key, value := range root.Entries() {
		if tree.Keyword(key.Text) == "version" && (value.Number() < 1 || value.Number() > latest) {
			value.Fail("this release reads version %d, not %d", latest, value.Number())
		}
	}
	return root
}

// Tables are where a schedule's demand may come from.
type Tables struct {
	// Open reads the table that the file names.
	Open func(name string) *sheet.File
	// Given takes the place of any other demand, unless it is nil.
	Given *sheet.File
}

// Read reads a problem in YAML or JSON.
func Read(content string, tables Tables) (problem.Problem, reader.Locator) {
	yamlKinds := map[string]func(root *tree.Node) problem.Problem{
		"commafree": readCommaFree,
		"necklace":  readNecklace,
		"equation":  readEquationYAML,
		"model":     readModel,
		"schedule":  tables.readSchedule,
	}
	root := parseUpTo(content, version)
	kind := root.Child("kind")
	kinds := slices.Sorted(maps.Keys(yamlKinds))
	if kind == nil {
		for _, key := range root.Keys {
			if _, near := problem.Nearest(key.Text, []string{"kind"}); near {
				reader.Fail(key.Line, "unknown key %q; did you mean \"kind\"?", key.Text)
			}
		}
		root.Fail("the key \"kind\" is missing; choose from %s", strings.Join(kinds, ", "))
	}
	read := yamlKinds[tree.Keyword(kind.Scalar())]
	if kind.Text == "part" {
		kind.Fail("a part can only be run, by batch or solve")
	} else if read == nil {
		reader.Fail(kind.Line, "unknown kind %q%s", kind.Text, reader.DidYouMean(kind.Text, kinds))
	}
	return read(root), root.Locate
}

// problemFields allows, beside a kind's own keys, those that every file may have.
func problemFields(n *tree.Node, known ...string) tree.Fields {
	return n.Fields(append(known, "kind", "version", "$schema")...)
}
