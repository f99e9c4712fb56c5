package solve

import "github.com/satomata/satomata/internal/search"

// A Delegate answers a question elsewhere, such as in other processes.
//
// Deprecated: It serves only the program's flag --jobs.
type Delegate = search.Delegate

// News is what another search for the answer to the same question has found.
//
// Deprecated: It serves only the program's flag --jobs.
type News = search.News

// The values of [Options.Focus].
//
// Deprecated: They serve only the program's flag --jobs.
const (
	FocusOnProof       = search.FocusOnProof
	FocusOnImprovement = search.FocusOnImprovement
)
