package reader

// Words that open the lines of text output that are not part of a solution.
const (
	SolutionHeading = "# solution"
	StatusHeading   = "status:"
	ProblemHeading  = "problem:"
)
