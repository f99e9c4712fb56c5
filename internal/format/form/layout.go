package form

// A file is cut into entries, one for each key at its top. Only an entry whose fields have changed is written anew.

import (
	"cmp"
	"slices"
	"strings"

	"github.com/satomata/satomata/internal/format/reader"
	"github.com/satomata/satomata/internal/format/tree"
)

// An entry is the lines of one key, or those between two.
type entry struct {
	key   string // one for all keys that share their fields; empty between keys
	line  int    // of its first, from 1
	lines []string
	node  *tree.Node
}

// tableKey names a table of demand.
const tableKey = "demand"

var (
	sharedKeys = map[string]string{"weeks": "teams", "maximize": "optimize", "minimize": "optimize"}
	// headKeys say what kind of file it is.
	headKeys = []string{"kind", "version", "$schema"}
	// blockKeys have a line for each item.
	blockKeys = []string{"shifts", "forbid", "limits", "fixed"}
)

func linesOf(content string) []string {
	if content == "" {
		return nil
	}
	return strings.Split(strings.TrimSuffix(content, "\n"), "\n")
}

func isBetweenKeys(line string) bool {
	return strings.TrimSpace(line) == "" || line[0] == '#' || strings.HasPrefix(line, "...") || strings.HasPrefix(line, "---")
}

// entriesOf returns false if the entries of a file cannot be changed one by one, as in JSON or with aliases.
func entriesOf(content string, root *tree.Node) (entries []entry, ok bool) {
	if first, _, _ := reader.FirstLine(content); strings.HasPrefix(strings.TrimLeft(first, "- "), "{") {
		return nil, false
	}
	lines, taken := linesOf(content), 0
	for i, key := range root.Keys {
		first, end := key.Line-1, len(lines)
		if i+1 < len(root.Keys) {
			end = root.Keys[i+1].Line - 1
		}
		name := cmp.Or(sharedKeys[tree.Keyword(key.Text)], tree.Keyword(key.Text))
		isRepeated := slices.ContainsFunc(entries, func(e entry) bool { return e.key == name })
		beginsLine := first < end && end <= len(lines) && strings.HasPrefix(strings.TrimLeft(lines[first], `"'`), key.Text)
		if !beginsLine || isRepeated || !liesBelow(root.Items[i], key.Line) {
			return nil, false
		}
		for end > first+1 && isBetweenKeys(lines[end-1]) {
			end--
		}
		entries = append(entries, entry{lines: lines[taken:first]}, entry{name, key.Line, lines[first:end], root.Items[i]})
		taken = end
	}
	return append(entries, entry{lines: lines[taken:]}), len(root.Keys) > 0
}

// liesBelow reports that no part of a node is an alias of what stands above a line.
func liesBelow(n *tree.Node, line int) bool {
	return n.Line >= line && !slices.ContainsFunc(n.Items, func(item *tree.Node) bool { return !liesBelow(item, line) })
}

// commentIn returns a line's comment with the space before it, or "".
func commentIn(line string) string {
	var quote byte
	for i := 0; i < len(line); i++ {
		c, follows := line[i], func(set string) bool { return i == 0 || strings.IndexByte(set, line[i-1]) >= 0 }
		switch {
		case quote == '"' && c == '\\', quote == '\'' && strings.HasPrefix(line[i:], "''"):
			i++
		case c == quote:
			quote = 0
		case quote != 0:
		case (c == '"' || c == '\'') && follows(" \t[{,:"):
			quote = c
		case c == '#' && follows(" \t\xa0"): // the last byte of a no-break space
			return line[len(strings.TrimRight(line[:i], " \t\u00a0")):]
		}
	}
	return ""
}

// rewritten returns the lines of an entry whose value has changed. A comment stays with its key or its item, or else goes above them.
func (e entry) rewritten(old, now value) []string {
	var lines, strays []string
	if slices.Contains(blockKeys, now.key) && !now.isEmpty() {
		lines = []string{now.key + ":"}
		for _, item := range now.items {
			lines = append(lines, map[string]string{listBrackets: "  - ", mapBrackets: "  "}[now.text]+item.String())
		}
	} else if !now.isEmpty() {
		lines = []string{now.String()}
	}
	for i, line := range e.lines {
		comment := commentIn(line)
		to := 0
		if i > 0 {
			to = e.lineOfItem(e.line+i, old, now)
		}
		switch {
		case comment == "":
		case comment != line && to >= 0 && to < len(lines) && commentIn(lines[to]) == "":
			lines[to] += comment
		default:
			strays = append(strays, strings.TrimSpace(comment))
		}
	}
	return append(strays, lines...)
}

// lineOfItem returns where among the new lines the item that began on some line has gone, or -1.
func (e entry) lineOfItem(line int, old, now value) int {
	was := slices.IndexFunc(e.node.Items, func(item *tree.Node) bool { return item.Line == line })
	if was < 0 || was >= len(old.items) {
		return -1
	}
	isSame := func(item value) bool {
		return item.String() == old.items[was].String() || item.key != "" && item.key == old.items[was].key
	}
	if is := slices.IndexFunc(now.items, isSame); is >= 0 {
		return 1 + is
	} else if len(now.items) == len(old.items) {
		return 1 + was
	}
	return -1
}
