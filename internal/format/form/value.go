package form

import (
	"slices"
	"strings"

	"github.com/satomata/satomata/internal/format/reader"
	"github.com/satomata/satomata/internal/format/yaml"
)

// A value is a piece of YAML that knows the field which it came from. The zero value is left out of a map.
type value struct {
	field string
	key   string // as written, if it stands in a map
	// text is all of a single value, or the brackets of a list or a map.
	text  string
	items []value
}

const listBrackets, mapBrackets = "[]", "{}"

var plainNumber = reader.Lazily(`^\d+(\.\d+|\.\.\d*)?$`)

// typed returns what a planner typed, which is never more than one value.
func typed(field, text string) value {
	switch text = strings.TrimSpace(text); {
	case text == "":
		return value{}
	case plainNumber().MatchString(text):
		return value{field: field, text: text}
	}
	return named(field, text)
}

func named(field, name string) value { return value{field: field, text: yaml.Quote(name)} }

func ticked(field string, isTicked bool) value {
	if !isTicked {
		return value{}
	}
	return value{field: field, text: "true"}
}

func (v value) isEmpty() bool { return v.text == "" }

func (v value) as(key string) value {
	v.key = key
	return v
}

func listOf(field string, items ...value) value { return group(field, listBrackets, items) }

func mapOf(field string, items ...value) value { return group(field, mapBrackets, items) }

func group(field, brackets string, items []value) value {
	if items = slices.DeleteFunc(slices.Clone(items), value.isEmpty); len(items) == 0 {
		return value{}
	}
	return value{field: field, text: brackets, items: items}
}

// oneOrList spares a single item its brackets.
func oneOrList(field string, items ...value) value {
	list := listOf(field, items...)
	if len(list.items) == 1 {
		return list.items[0]
	}
	return list
}

func (v value) opening() string {
	if v.key == "" {
		return ""
	}
	return v.key + ": "
}

// String writes the value on one line.
func (v value) String() string {
	if v.items == nil {
		return v.opening() + v.text
	}
	items := make([]string, len(v.items))
	for i, item := range v.items {
		items[i] = item.String()
	}
	return v.opening() + v.text[:1] + strings.Join(items, ", ") + v.text[1:]
}

// A spread is YAML with one value to a line, so that the line of a fault names its field.
type spread struct {
	lines, fields []string
}

func (s *spread) addLine(line, field string) {
	s.lines, s.fields = append(s.lines, line), append(s.fields, field)
}

func (s *spread) add(v value, indent, ending string) {
	if v.items == nil {
		s.addLine(indent+v.String()+ending, v.field)
		return
	}
	s.addLine(indent+v.opening()+v.text[:1], v.field)
	for _, item := range v.items {
		s.add(item, " ", ",")
	}
	s.addLine(" "+v.text[1:]+ending, v.field)
}
