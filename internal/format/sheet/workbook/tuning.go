package workbook

const (
	// maxUnpacked limits the parts that are read, and maxText what their cells hold.
	maxUnpacked, maxText = 64 << 20, 32 << 20
	// maxCells limits the rectangle that a sheet's content spans.
	maxCells = 2_000_000
	// maxCellsInAll limits the rectangles and merged areas of all sheets.
	maxCellsInAll = 3 * maxCells
	// maxSheets allows one for each week of many years.
	maxSheets = 1000
	// maxLinks is far more parts than the most sheets need.
	maxLinks = 10 * maxSheets

	// maxCalculation is about a second's work. A step is the work for one letter of a value.
	maxCalculation = 3_000_000
	// What else the library spends on a formula, in those steps.
	stepsPerFormula, stepsPerLetter, stepsPerOperand = 30, 8, 20
	// maxFormula limits the letters of a formula, and of each value that it takes.
	maxFormula = 1000
	// maxChain is how many formulas may wait for one another, since each takes room on the stack.
	maxChain = 10_000
)
