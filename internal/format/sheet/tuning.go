package sheet

const (
	// maxTitles is how many rows may stand above the weekdays, or columns beside them.
	maxTitles = 100
	// maxHeadings is how many cells of a row are searched for weekdays: the days, and far more labels and totals than a table has.
	maxHeadings = 10 * maxTitles
	// maxLabel is how much of a cell is searched for a word that says what it labels.
	maxLabel = 200
	// maxTitleBytes is how much of a title or a comment is searched for the order of the days.
	maxTitleBytes = 1 << 13
	// Weekdays are looked for within so many bytes of each sheet, and of all.
	sheetSearched, workbookSearched = 1 << 16, 1 << 20
	// maxCellLines is how many lines one quoted cell may have. Beyond that, the quote is more likely a stray one.
	maxCellLines = 20
	// namedShare is how many of a column's cells must name a weekday, for it to be in a language that we know.
	namedShare = 0.8

	// maxDatedCells is more than any table that we write. It counts the empty cells, which a short row need not write.
	maxDatedCells = 4_000_000
	// maxDemandCells and maxShifts are far beyond any real demand, and keep a wrong file from being searched for long.
	maxDemandCells, maxShifts = 500_000, 200
)
