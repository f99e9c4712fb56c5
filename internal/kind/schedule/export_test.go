package schedule

// These are for the tests that go through package solve, and so must stand outside.
var (
	IsPlain          = isPlain
	RosterOf         = rosterOf[int]
	Symmetries       = symmetriesOf
	RefuteByCounting = refuteByCounting
	RuleSet          = ruleSet
)
