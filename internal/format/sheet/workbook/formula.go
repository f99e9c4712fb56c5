package workbook

// A formula without a stored result is worked out by excelize, which can neither be stopped nor limited.
// So it gets one formula at a time, on a scratch sheet that has only the values which the formula
// names, and only with functions whose work is in proportion to those.

import (
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/xuri/excelize/v2"
)

const (
	scratchSheet = "Sheet1"
)

var boundedFunctions = strings.Fields(`SUM SUMIF SUMIFS SUMPRODUCT PRODUCT COUNT COUNTA COUNTBLANK COUNTIF COUNTIFS AVERAGE MIN MAX
	ABS INT MOD ROUND ROUNDUP ROUNDDOWN CEILING FLOOR IF IFS IFERROR AND OR NOT TRUE FALSE ISBLANK ISNUMBER ISTEXT
	CHOOSE INDEX MATCH VLOOKUP HLOOKUP DATE DAY MONTH YEAR WEEKDAY WEEKNUM ISOWEEKNUM
	TEXT VALUE CONCAT CONCATENATE LEFT RIGHT MID LEN UPPER LOWER TRIM`)

// tokenPattern matches a text, a function, a number, cells with or without their sheet, an operator, or anything else.
const tokenPattern = `"[^"]*"|(?:_xlfn\.)?(?P<function>[A-Za-z][\w.]*)\(|\d[\d.]*(?:[Ee][-+]?\d+)?|` +
	`(?:(?P<sheet>'(?:[^']|'')+'|[\pL_][\pL\w.]*)!)?(?P<cells>\$?[A-Za-z]{1,3}\$?\d+(?::\$?[A-Za-z]{1,3}\$?\d+)?)\b|[-+*/^&=<>%(),\s]|(?P<other>\w+|.)`

var formulaToken = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(tokenPattern) })

type calculator struct {
	scratch *excelize.File
	steps   allowance
	waiting int
}

// A formulaError is of the cell whose own formula is at fault, and not of those that wait for it.
type formulaError struct {
	place place
	cause error
}

func (e formulaError) Error() string {
	return fmt.Sprintf("cell %v: its formula has no stored result, and cannot be worked out: %v; open the workbook in a spreadsheet, and save it", e.place, e.cause)
}

// valueAt returns a cell as a number or a text.
func (b *Book) valueAt(g *grid, p place) (storedCell, error) {
	c := g.at(p)
	switch {
	case c == nil:
		return storedCell{}, nil
	case c.kind == openCell:
		return *c, formulaError{p, errors.New("it depends on itself")}
	case c.kind != formulaCell:
		return *c, nil
	}
	c.kind = openCell
	result, err := b.calculate(g, c.value)
	if _, isPlaced := errors.AsType[formulaError](err); isPlaced {
		return *c, err
	} else if err != nil {
		return *c, formulaError{p, err}
	}
	c.value, c.kind = result, textCell
	if _, err := strconv.ParseFloat(result, 64); err == nil {
		c.kind = numberCell
	}
	return *c, nil
}

// A calculation is a formula, rewritten for the scratch sheet. The areas that it names stand there one below the other.
type calculation struct {
	formula  strings.Builder
	operands []operand
	rows     int
}

type operand struct {
	place
	storedCell
}

func (b *Book) calculate(g *grid, formula string) (string, error) {
	if b.calculator == nil {
		b.calculator = &calculator{scratch: excelize.NewFile(), steps: allowance{maxCalculation, errors.New("the workbook has too much to work out")}}
	}
	b.calculator.waiting++
	defer func() { b.calculator.waiting-- }()
	switch {
	case formula == "":
		return "", errors.New("it is shared with another cell")
	case len(formula) > maxFormula:
		return "", fmt.Errorf("it has more than %d letters", maxFormula)
	case b.calculator.waiting > maxChain:
		return "", fmt.Errorf("more than %d formulas wait for it", maxChain)
	}
	if err := b.calculator.steps.take(stepsPerFormula + stepsPerLetter*len(formula)); err != nil {
		return "", err
	}
	c := &calculation{rows: 1} // the first is the formula's own
	for _, token := range formulaToken().FindAllStringSubmatch(formula, -1) {
		if err := b.rewrite(c, g, token); err != nil {
			return "", err
		}
	}
	return b.calculator.run(c)
}

func (b *Book) rewrite(c *calculation, g *grid, token []string) (err error) {
	function, sheet, cells, other := token[1], token[2], token[3], token[4]
	if word := cmp.Or(function, other); word != "" && !slices.Contains(boundedFunctions, strings.ToUpper(word)) {
		return fmt.Errorf("it uses %q", word)
	}
	if cells == "" {
		c.formula.WriteString(token[0])
		return nil
	}
	if sheet != "" {
		if g, err = b.gridOf(strings.ReplaceAll(strings.Trim(sheet, "'"), "''", "'")); err != nil {
			return err
		}
	}
	named, err := areaOf(cells)
	if err != nil {
		return err
	}
	return b.copyArea(c, g, named)
}

func (b *Book) copyArea(c *calculation, g *grid, named area) error {
	if err := b.calculator.steps.take(stepsPerOperand * named.height() * named.width()); err != nil {
		return err
	}
	for p := range named.places {
		value, err := b.valueAt(g, p)
		if err != nil {
			return err
		}
		if len(value.value) > maxFormula {
			return fmt.Errorf("it takes a text of more than %d letters", maxFormula)
		}
		if err := b.calculator.steps.take(len(value.value)); err != nil {
			return err
		}
		c.operands = append(c.operands, operand{place{c.rows + p.row - named.first.row, p.column - named.first.column}, value})
	}
	c.formula.WriteString(place{row: c.rows}.String())
	c.rows += named.height()
	if named.first != named.last {
		c.formula.WriteString(":" + place{c.rows - 1, named.width() - 1}.String())
	}
	return nil
}

func (r *calculator) run(c *calculation) (result string, err error) {
	defer func() {
		if fault := recover(); fault != nil { // the library is not ours, and bad input must not crash
			err = fmt.Errorf("%v", fault)
		}
	}()
	for _, o := range c.operands {
		if err := r.put(o); err != nil {
			return "", err
		}
	}
	own := place{}.String()
	if err := r.scratch.SetCellFormula(scratchSheet, own, c.formula.String()); err != nil {
		return "", err
	}
	return r.scratch.CalcCellValue(scratchSheet, own, excelize.Options{RawCellValue: true})
}

func (r *calculator) put(o operand) error {
	if o.kind == textCell {
		return r.scratch.SetCellStr(scratchSheet, o.String(), o.value)
	}
	return r.scratch.SetCellDefault(scratchSheet, o.String(), o.value)
}
