package compile

import "github.com/satomata/satomata/cnf"

// Options choose among encodings. An empty name picks the default. [encode.Options] says what each means.
type Options struct {
	cnf.Options
	CommaFree, Schedule string

	Bound    *int
	Keep     Keep
	Cube     []Condition
	ByMisses bool
}

// NamesEncoding reports a choice that only a formula can honour.
func (o Options) NamesEncoding() bool {
	return o.Cardinality+o.Regular+o.CommaFree+o.Integer+o.Linear != "" || o.Schedule == "days"
}

// Keep says which solutions the formula must have among its models.
type Keep int

const (
	// KeepClasses keeps one solution from each class under the problem's up_to,
	// or more where [Encoding.Duplicates] says so.
	KeepClasses Keep = iota
	// KeepAll keeps every solution, whatever up_to says.
	KeepAll
	// KeepOne keeps some solution if there is any. That is enough to decide
	// the problem, and allows any symmetry to be broken.
	KeepOne
)

// public has the fields of [encode.Options], which is above this package and was released without MaxSumClauses.
type public = struct {
	Cardinality, Regular, CommaFree, Schedule string
	Bound                                     *int
	Keep                                      Keep
	Cube                                      []Condition
	MaxLiterals                               int
	Integer, Linear                           string
	ByMisses                                  bool
}

// OptionsFrom takes an [encode.Options].
func OptionsFrom(o public) Options {
	return Options{
		Options:   cnf.Options{Cardinality: o.Cardinality, Regular: o.Regular, Integer: o.Integer, Linear: o.Linear, MaxLiterals: o.MaxLiterals},
		CommaFree: o.CommaFree, Schedule: o.Schedule, Bound: o.Bound, Keep: o.Keep, Cube: o.Cube, ByMisses: o.ByMisses,
	}
}
