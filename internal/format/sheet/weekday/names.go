package weekday

import (
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

var english = []string{"Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday"}

// languages name the days from Monday, without accents. Any start of a name
// stands for it; after a slash come forms that are no such start.
var languages = []string{
	"monday tuesday wednesday/weds thursday/r friday saturday sunday/u",
	"montag dienstag mittwoch donnerstag freitag samstag/sonnabend sonntag",
	"lundi mardi mercredi jeudi vendredi samedi dimanche",
	"maandag dinsdag woensdag donderdag vrijdag zaterdag zondag",
	"lunes martes miercoles/x jueves viernes sabado domingo",
	"lunedi martedi mercoledi giovedi venerdi sabato domenica",
	"segunda/2a terca/3a quarta/4a quinta/5a sexta/6a sabado domingo",
	"mandag tisdag onsdag torsdag fredag lordag sondag",
}

// fold gives a word one spelling, without capitals or accents.
func fold(word string) string {
	if utf8.RuneCountInString(word) == len(word) {
		return strings.ToLower(word)
	}
	return strings.Map(func(c rune) rune {
		if unicode.IsMark(c) {
			return -1
		}
		return unicode.ToLower(c)
	}, norm.NFKD.String(word))
}

// Words returns the runs of letters in a text, folded.
func Words(cell string) []string {
	return strings.FieldsFunc(fold(cell), func(c rune) bool { return !unicode.IsLetter(c) })
}

// firstWord returns what may name a day in a cell such as "Mon." or "Mon 4 Jan", or "".
func firstWord(cell string) string {
	if len(cell) > maxHeading {
		return ""
	}
	if ordinal := strings.TrimSuffix(strings.TrimSuffix(fold(cell), " feira"), "-feira"); len(ordinal) == 2 && ordinal[1] == 'a' {
		return ordinal
	}
	all := Words(cell)
	if len(all) == 1 || len(all) == 2 && all[1] == "feira" || len(all) > 1 && strings.ContainsAny(cell, "0123456789") {
		return all[0]
	}
	return ""
}

func standsFor(word, name string) bool {
	full, other, _ := strings.Cut(name, "/")
	return strings.HasPrefix(full, word) || word == other
}

// readings returns one for each language, and one for Day1, Day2 and so on.
func readings(cells []string, weekLength int) []reading {
	numbered, firsts := make(reading, len(cells)), make([]string, len(cells))
	for column, cell := range cells {
		firsts[column] = firstWord(cell)
		number, _ := strings.CutPrefix(strings.ToLower(cell), "day")
		if day, err := strconv.Atoi(strings.Trim(number, " _.")); firsts[column] == "day" && err == nil && day >= 1 && day <= weekLength {
			numbered[column] = []int{day - 1}
		}
	}
	all := []reading{numbered}
	for _, language := range languages {
		names := strings.Fields(language)
		days := make(reading, len(cells))
		for day, name := range names[:min(weekLength, len(names))] {
			for column, word := range firsts {
				if word != "" && standsFor(word, name) {
					days[column] = append(days[column], day)
				}
			}
		}
		all = append(all, days)
	}
	return all
}

// SaidFirst returns the day, other than Monday, with which some [Words] say that a week
// begins, as "Sunday first" and "Sun-Sat" do; or "".
func SaidFirst(all []string) string {
	cues := strings.Fields("first start starts starting begin begins beginning beginnt zuerst commence begint empieza inizia comeca borjar")
	cued := slices.ContainsFunc(all, func(word string) bool { return slices.Contains(cues, word) })
	for _, days := range readings(all, 7) {
		var named []int
		for i := range days {
			if len(days[i]) == 1 && len(all[i]) > 2 {
				named = append(named, days[i][0])
			}
		}
		if len(named) > 0 && named[0] != 0 && (cued || len(named) == 2 && (named[1]+1)%7 == named[0]) {
			return english[named[0]]
		}
	}
	return ""
}
