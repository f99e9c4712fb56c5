package solve

import "github.com/satomata/satomata/internal/search"

type (
	// A Result is the answer to one problem: its Status, and its Solution, Count or Objective.
	Result = search.Result
	// A Status is a verdict. Unsat and Optimal are claims of proof.
	Status = search.Status
	// A Conflict is a set of a problem's rules that cannot hold together.
	Conflict = search.Conflict
	// Progress is the state of a run at one moment.
	Progress = search.Progress
	// Stats describe the work done.
	Stats = search.Stats
	// An InputError is a problem or an option that cannot be taken as given.
	InputError = search.InputError
)

// The verdicts.
const (
	Sat     = search.Sat
	Optimal = search.Optimal
	Unsat   = search.Unsat
	Unknown = search.Unknown
	Error   = search.Error
)
