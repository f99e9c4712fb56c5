package compare

import (
	"cmp"
	"slices"
	"strings"
)

// defaultConfiguration is the name of one that makes no choice.
const defaultConfiguration = "default"

// sourceMark opens the name of a results file, which tells apart configurations that make the same choices.
const sourceMark = " ("

// FromFile names a configuration together with the file that holds its results.
func FromFile(configuration, path string) string {
	return strings.TrimSpace(configuration + sourceMark + path + ")")
}

func isChoice(word string) bool { return strings.Contains(word, "=") }

// splitName returns a configuration's KEY=VALUE choices, and what FromFile has added.
func splitName(configuration string) (choices []string, source string) {
	if at := strings.Index(configuration, sourceMark); at >= 0 {
		configuration, source = configuration[:at], configuration[at:]
	}
	for word := range strings.SplitSeq(configuration, " ") {
		if isChoice(word) || len(choices) == 0 {
			choices = append(choices, word)
		} else {
			choices[len(choices)-1] += " " + word // a solver's path may have spaces
		}
	}
	return choices, source
}

// SharedChoices returns those that all of several configurations make.
func SharedChoices(ranking []Row) []string {
	if len(ranking) < 2 {
		return nil
	}
	shared, _ := splitName(ranking[0].Configuration)
	for _, row := range ranking[1:] {
		choices, _ := splitName(row.Configuration)
		shared = slices.DeleteFunc(shared, func(choice string) bool {
			return !isChoice(choice) || !slices.Contains(choices, choice)
		})
	}
	return shared
}

func setLabels(rows []Row) {
	shared := SharedChoices(rows)
	for i, row := range rows {
		choices, source := splitName(row.Configuration)
		own := slices.DeleteFunc(choices, func(choice string) bool { return slices.Contains(shared, choice) })
		rows[i].Label = cmp.Or(strings.Join(own, " "), defaultConfiguration) + source
	}
}
