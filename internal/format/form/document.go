package form

import (
	"fmt"
	"slices"
	"strings"

	"github.com/satomata/satomata/internal/format"
	"github.com/satomata/satomata/internal/format/reader"
	"github.com/satomata/satomata/internal/format/sheet"
	"github.com/satomata/satomata/internal/format/tree"
	"github.com/satomata/satomata/internal/text"
	"github.com/satomata/satomata/problem"
)

// A Document is a form, and the file that it began as.
type Document struct {
	Source string `json:"source"`
	Form   Form   `json:"form"`
	// Table is the file that the source takes its demand from. It has not been read, so the fields of demand began empty.
	Table string `json:"table"`
	// IsRecast is set if the source is the schedule written anew, since its file had a layout or a format that cannot be kept.
	IsRecast bool `json:"isRecast"`
}

// Open reads the text of a schedule in any format.
func Open(name, content string) (*Document, error) {
	d, _, err := open(name, content)
	return d, err
}

func open(name, content string) (d *Document, entries []entry, err error) {
	defer reader.Catch(name, &err)
	root := new(tree.Node)
	_ = reader.Attempt(func() { root = tree.Parse(content) }) // it may be in another format
	entries, isEditable := entriesOf(content, root)
	isOurs := root.Child("kind") != nil && tree.Keyword(root.Child("kind").Text) == "schedule"
	d = &Document{Source: content}
	p := new(problem.Schedule)
	if table := root.Child(tableKey); table != nil && table.Text != "" && isOurs && isEditable {
		d.Table = table.Text
	} else if p, err = parse(name, content); err != nil {
		return nil, nil, err
	}
	if !isOurs || !isEditable {
		d.Source, d.IsRecast = format.Write(p), true
		root = tree.Parse(d.Source)
		entries, _ = entriesOf(d.Source, root)
	}
	d.Form = *formOf(root)
	d.Form.takeDemand(p)
	for _, e := range entries {
		if isOther(e) {
			d.Form.Other += strings.Join(e.lines, "\n") + "\n"
		}
	}
	return d, entries, nil
}

func parse(name, content string) (*problem.Schedule, error) {
	p, _, err := (&format.Loader{Sealed: true}).Parse(name, content)
	if err != nil {
		return nil, err
	}
	schedule, ok := p.(*problem.Schedule)
	if !ok {
		return nil, &text.Error{File: name, Cause: fmt.Sprintf("this is a problem of the kind %s, and no schedule", p.Kind())}
	}
	return schedule, nil
}

func indexOfKey(values []value, key string) int {
	return slices.IndexFunc(values, func(v value) bool { return v.key == key })
}

func isOther(e entry) bool {
	return e.key != "" && e.key != tableKey && !slices.Contains(headKeys, e.key) && indexOfKey(new(Form).values(), e.key) < 0
}

// Compose returns the file that the form stands for, and the schedule that is read from it. A fault of the form is a [*Fault].
func (d *Document) Compose() (content string, p *problem.Schedule, err error) {
	began, entries, err := open("the form's file", d.Source)
	if err != nil {
		return "", nil, err
	}
	if gap := d.Form.firstGap(); gap != nil {
		return "", nil, gap
	}
	content = strings.Join(splice(entries, &began.Form, &d.Form), "\n") + "\n"
	if p, err = parse("the form's file", content); err != nil {
		return "", nil, d.Form.faultOf(err)
	}
	return content, p, nil
}

func splice(entries []entry, began, f *Form) (lines []string) {
	old, now := began.values(), f.values()
	isWritten := make([]bool, len(now))
	body, tail := entries[:len(entries)-1], entries[len(entries)-1]
	for _, e := range body {
		i := indexOfKey(now, e.key)
		switch {
		case e.key == tableKey:
			lines = append(lines, e.rewritten(value{}, value{})...)
		case isOther(e) && f.Other != began.Other:
		case i >= 0 && now[i].String() != old[i].String():
			lines = append(lines, e.rewritten(old[i], now[i])...)
		default:
			lines = append(lines, e.lines...)
		}
		if i >= 0 {
			isWritten[i] = true
		}
	}
	for i, v := range now {
		if !isWritten[i] {
			lines = append(lines, entry{}.rewritten(value{}, v)...)
		}
	}
	if f.Other != began.Other {
		lines = append(lines, linesOf(f.Other)...)
	}
	return append(lines, tail.lines...)
}

// ReadDemand fills in the demand from a table's bytes. A form without shifts gets those of the table.
func (f *Form) ReadDemand(name string, raw []byte) (err error) {
	defer reader.Catch(name, &err)
	p := &problem.Schedule{OffName: f.OffName}
	for _, name := range f.names()[:len(f.Shifts)] {
		p.Shifts = append(p.Shifts, problem.Shift{Name: name})
	}
	sheet.FileOf(name, raw).SetDemand(p, f.weekLength())
	f.takeDemand(p)
	return nil
}
