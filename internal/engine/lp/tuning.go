package lp

// Tolerances. No proof depends on them, since a certificate is checked exactly.
const (
	// feasibleWithin is how far rounding may take a value past its bound.
	feasibleWithin = 1e-7
	// smallestPivot keeps a division from magnifying errors.
	smallestPivot = 1e-7
	// tiedWithin lets the ratio test choose a larger pivot among costs that nearly tie.
	tiedWithin = 1e-9
	// negligible entries count as zero, which keeps the work sparse.
	negligible = 1e-11
)

// A solve that takes more pivots than these is taken to be cycling.
const leastPivots, pivotsPerRow = 1000, 20

// What work takes, in operations on single numbers: the first three for each variable, and the others for each row.
const (
	settingUpSteps, pivotSteps, certificateSteps = 6, 8, 50
	newRowSteps, columnSteps                     = 4, 2
)
