// Package form shows a schedule's file as the fields of a form, and puts the fields back into the file.
//
// A field holds text as a planner typed it. Only the reader of problem files says what that means, or what is wrong with it.
// What the planner has not changed keeps its lines, and no comment is lost. Nothing here touches a file.
package form

// A Form has a field for each common rule of a schedule. An empty field asks nothing.
type Form struct {
	Teams      string   `json:"teams"`
	Names      []string `json:"names"` // of the first teams; any may be empty
	Offset     string   `json:"offset"`
	WeekLength string   `json:"weekLength"`
	WeekStarts string   `json:"weekStarts"`
	Shifts     []Shift  `json:"shifts"`

	OffName      string `json:"offName"`
	OffBlock     Range  `json:"offBlock"`
	OffTogether  string `json:"offTogether"`
	WorkBlock    Range  `json:"workBlock"`
	DailyRest    string `json:"dailyRest"`
	WeeklyRest   string `json:"weeklyRest"`
	WeekHours    Range  `json:"weekHours"`
	AverageHours Range  `json:"averageHours"`

	Weekends Weekends   `json:"weekends"`
	Forbid   []Sequence `json:"forbid"`
	Limits   []Limit    `json:"limits"`
	Fixed    []Fixed    `json:"fixed"`
	Goals    []string   `json:"goals"` // objectives, in order of priority
	// Other holds the lines of the keys that have no field.
	Other string `json:"other"`
}

// A Range may lack either end.
type Range struct {
	Min string `json:"min"`
	Max string `json:"max"`
}

// A Shift is known to the other fields by its ID, which outlasts a change of its name.
type Shift struct {
	ID     string   `json:"id"`
	Name   string   `json:"name"`
	Time   string   `json:"time"` // commas part a split shift
	Hours  string   `json:"hours"`
	Block  Range    `json:"block"`
	Demand []string `json:"demand"` // for each weekday: 2, 2-3 or 2+
}

// A Choice is what a day may hold: the IDs of shifts, or those below.
type Choice []string

// The IDs that are no shift's.
const (
	offID  = "off"
	workID = "work"
	anyID  = "any"
)

// Weekends are the rules on weekends.
type Weekends struct {
	Whole         bool   `json:"whole"`
	FreeEvery     string `json:"freeEvery"`
	NoNightBefore bool   `json:"noNightBefore"`
	Penalty       string `json:"penalty"`
}

// A Sequence is a forbidden one.
type Sequence struct {
	Days    []Choice `json:"days"`
	Penalty string   `json:"penalty"`
}

// A Limit is on the days or the hours in each week, or in any so many days.
type Limit struct {
	Range
	Unit    string `json:"unit"` // count or hours, as in the file
	Of      Choice `json:"of"`
	Per     string `json:"per"` // days; empty for each week
	Penalty string `json:"penalty"`
}

// Fixed is a given day of the first team.
type Fixed struct {
	Week    string `json:"week"`
	Day     string `json:"day"`
	Shift   Choice `json:"shift"`
	Penalty string `json:"penalty"`
}

// IDs returns one for each of the schedule's names: each shift, and last the day off.
func (f *Form) IDs() (ids []string) {
	for _, shift := range f.Shifts {
		ids = append(ids, shift.ID)
	}
	return append(ids, offID)
}

// A Fault is a reason why a form makes no schedule.
type Fault struct {
	// Field is the way to it in the form's JSON, such as shifts.0.time. It is empty if no field is to blame.
	Field string `json:"field"`
	Cause string `json:"cause"`
}

func (f *Fault) Error() string { return f.Cause }
