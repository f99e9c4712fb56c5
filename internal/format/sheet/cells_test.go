package sheet

import (
	"encoding/csv"
	"slices"
	"strings"
	"testing"

	"github.com/satomata/satomata/internal/testkit"
)

func TestLinesAreSplitAsEncodingCSVSplitsThem(t *testing.T) {
	const letters, length = "a\", \t", 6
	for word := range testkit.Words(len(letters), length) {
		var line []byte
		for _, letter := range word {
			line = append(line, letters[letter])
		}
		for _, separator := range ", \t" {
			r := csv.NewReader(strings.NewReader(string(line)))
			r.Comma, r.LazyQuotes, r.TrimLeadingSpace = separator, true, separator != '\t'
			if got, want := splitCSV(string(line), separator), testkit.Must(r.Read()); !slices.Equal(got, want) {
				t.Fatalf("%q at %q: got %q, want %q", line, separator, got, want)
			}
		}
	}
}
