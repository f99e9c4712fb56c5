package workbook

// What the sheets of a workbook share: their list, their texts and their styles.

import (
	"fmt"
	"path"
	"slices"
	"strconv"
	"strings"
	"unicode/utf16"
)

// A link leads from one part to another.
type link struct{ id, kind, target string }

type links []link

func (b *Book) linksOf(part string) (all links, err error) {
	folder, name := path.Split(part)
	err = b.scan(folder+"_rels/"+name+".rels", func(s *scanner) error {
		if !s.isStartOf("Relationship") {
			return nil
		}
		if len(all) == maxLinks {
			return fmt.Errorf("the workbook has more than %d parts", maxLinks)
		}
		target := s.attribute("Target")
		if !path.IsAbs(target) {
			target = path.Join(folder, target)
		}
		all = append(all, link{id: s.attribute("Id"), kind: path.Base(s.attribute("Type")), target: target})
		return nil
	})
	return all, err
}

// partOf returns the part of a kind, which some programs leave unlinked in its usual place, or "".
func (b *Book) partOf(all links, kind, usual string) string {
	part := usual
	if i := slices.IndexFunc(all, func(l link) bool { return l.kind == kind }); i >= 0 {
		part = all[i].target
	}
	if b.parts[partKey(part)] == nil {
		return ""
	}
	return part
}

func (b *Book) readShared() error {
	fromRoot, _ := b.linksOf("") // without them, the main part may be in its usual place
	main := b.partOf(fromRoot, "officeDocument", "xl/workbook.xml")
	if path.Ext(main) != ".xml" {
		return errNoWorkbook
	}
	all, err := b.linksOf(main)
	if err != nil {
		return err
	}
	if err := b.readSheetList(main, all); err != nil {
		return err
	}
	if len(b.sheets) == 0 {
		return errNoWorkbook
	}
	if part := b.partOf(all, "sharedStrings", "xl/sharedStrings.xml"); part != "" {
		if err := b.readTexts(part); err != nil {
			return err
		}
	}
	if part := b.partOf(all, "styles", "xl/styles.xml"); part != "" {
		return b.readStyles(part)
	}
	return nil
}

func (b *Book) readSheetList(main string, all links) error {
	targets := map[string]string{}
	for _, l := range all {
		targets[l.id] = l.target
	}
	return b.scan(main, func(s *scanner) error {
		switch {
		case s.isStartOf("workbookPr") && s.attribute("date1904") != "":
			b.from1904, _ = strconv.ParseBool(s.attribute("date1904"))
		case s.isStartOf("sheet") && len(b.sheets) == maxSheets:
			return fmt.Errorf("the workbook has more than %d sheets", maxSheets)
		case s.isStartOf("sheet"):
			state := s.attribute("state")
			b.sheets = append(b.sheets, &storedSheet{name: s.attribute("name"), part: targets[s.attribute("id")], visible: state == "" || state == "visible"})
		}
		return nil
	})
}

func (b *Book) readTexts(part string) error {
	return b.scan(part, func(s *scanner) error {
		if !s.isStartOf("si") {
			return nil
		}
		if len(b.texts) == maxCells {
			return fmt.Errorf("the workbook has more than %d different texts", maxCells)
		}
		b.texts = append(b.texts, richText(s))
		return nil
	})
}

// richText joins the runs of a text, without the hints on how to say them.
func richText(s *scanner) string {
	var runs strings.Builder
	s.within(func() {
		switch s.name {
		case "t":
			runs.WriteString(s.text())
		case "rPh":
			s.within(func() {})
		}
	})
	return unescaped(runs.String())
}

// unescaped reads _x000D_, which stands for a letter that XML cannot hold.
func unescaped(text string) string {
	const length = len("_x000D_")
	if !strings.Contains(text, "_x") {
		return text
	}
	var plain strings.Builder
	for text != "" {
		if len(text) >= length && strings.HasPrefix(text, "_x") && text[length-1] == '_' {
			if code, err := strconv.ParseUint(text[2:length-1], 16, 16); err == nil && !utf16.IsSurrogate(rune(code)) {
				plain.WriteRune(rune(code))
				text = text[length:]
				continue
			}
		}
		plain.WriteByte(text[0])
		text = text[1:]
	}
	return plain.String()
}

// dateFormats are the built-in formats that show a day; from 27 on, they are East Asian.
var dateFormats = strings.Fields("14 15 16 17 22 27 28 29 30 31 36 50 51 54 57 58")

func (b *Book) readStyles(part string) error {
	isDate := map[string]bool{}
	for _, format := range dateFormats {
		isDate[format] = true
	}
	return b.scan(part, func(s *scanner) error {
		switch {
		case s.isStartOf("numFmts"):
			s.within(func() { isDate[s.attribute("numFmtId")] = showsDay(s.attribute("formatCode")) })
		case s.isStartOf("cellXfs"):
			s.within(func() {
				if s.name == "xf" {
					b.showsDate = append(b.showsDate, isDate[s.attribute("numFmtId")])
				}
			})
		}
		return nil
	})
}

// showsDay reads the code of a format. What stands in quotes or brackets, or after a backslash, is no part of a date.
func showsDay(code string) bool {
	var closing rune
	for i, c := range code {
		switch {
		case closing != 0:
			if c == closing {
				closing = 0
			}
		case c == '"':
			closing = c
		case c == '[':
			closing = ']'
		case (c == 'd' || c == 'D') && !strings.HasSuffix(code[:i], `\`):
			return true
		}
	}
	return false
}
