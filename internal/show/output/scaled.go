package output

// A float objective is searched as a whole number over a denominator, and a record holds it so.
// Only a result line has the decimals, with the denominator by which they are read back.

import (
	"bytes"
	"encoding/json"
	"fmt"
	"strconv"
	"strings"

	"github.com/satomata/satomata/internal/decimal"
	"github.com/satomata/satomata/internal/verdict"
	"github.com/satomata/satomata/problem"
)

// Denominator returns what a problem's objective has been multiplied by, or 0 if it is a whole number.
func Denominator(p problem.Problem) int {
	if flat, ok := p.(*problem.FlatZinc); ok && flat.Objective != nil {
		return flat.Objective.Denominator
	}
	return 0
}

// unscaled writes a value of the objective, or nothing.
func unscaled(value *int, denominator int) string {
	if value == nil {
		return ""
	}
	return decimal.Format(*value, denominator)
}

// unscaledReason mends a reason that names a goal.
func unscaledReason(reason string, denominator int) string {
	goal := verdict.GoalIn(reason)
	if goal == nil {
		return reason
	}
	return strings.TrimSuffix(reason, strconv.Itoa(*goal)) + unscaled(goal, denominator)
}

func scaledReason(reason string, denominator int) string {
	last := strings.LastIndexByte(reason, ' ') + 1
	goal, ok := decimal.Numerator(reason[last:], denominator)
	if scaled := reason[:last] + strconv.Itoa(goal); ok && verdict.GoalIn(scaled) != nil {
		return scaled
	}
	return reason
}

// A decimalRecord hides those fields of a record that hold values of the objective.
type decimalRecord struct {
	Record
	Objective json.Number     `json:"objective,omitempty"`
	Bound     json.Number     `json:"bound,omitempty"`
	Goal      json.Number     `json:"goal,omitempty"`
	History   []decimalMoment `json:"history,omitempty"`
}

type decimalMoment struct {
	Moment
	Objective json.Number `json:"objective,omitempty"`
	Bound     json.Number `json:"bound,omitempty"`
}

func (r Record) inDecimals() decimalRecord {
	number := func(value *int) json.Number { return json.Number(unscaled(value, r.Denominator)) }
	d := decimalRecord{Record: r, Objective: number(r.Objective), Bound: number(r.Bound), Goal: number(r.Goal)}
	d.Reason = unscaledReason(r.Reason, r.Denominator)
	for _, m := range r.History {
		d.History = append(d.History, decimalMoment{m, number(m.Objective), number(m.Bound)})
	}
	return d
}

func (d decimalRecord) scaled() (r Record, err error) {
	numerator := func(written json.Number) *int {
		if written == "" {
			return nil
		}
		n, ok := decimal.Numerator(string(written), d.Denominator)
		if !ok {
			err = fmt.Errorf("%s is no multiple of 1/%d", written, d.Denominator)
		}
		return &n
	}
	r = d.Record
	r.Objective, r.Bound, r.Goal = numerator(d.Objective), numerator(d.Bound), numerator(d.Goal)
	r.Reason = scaledReason(r.Reason, d.Denominator)
	for _, m := range d.History {
		r.History = append(r.History, Moment{m.Seconds, m.Count, numerator(m.Objective), numerator(m.Bound)})
	}
	return r, err
}

func unmarshalRecord(line []byte) (r Record, err error) {
	var d decimalRecord
	if bytes.Contains(line, []byte(`"denominator"`)) && json.Unmarshal(line, &d) == nil && d.Denominator > 0 {
		return d.scaled()
	}
	err = json.Unmarshal(line, &r)
	return r, err
}
