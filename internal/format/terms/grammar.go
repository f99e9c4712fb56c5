package terms

import (
	"math/big"

	"github.com/satomata/satomata/problem"
)

// A Rule is a text, earlier rules one after another, or an earlier rule repeated.
type Rule struct {
	Text   string   `json:"text,omitempty"`
	Concat []int    `json:"concat,omitempty"`
	Repeat *int     `json:"repeat,omitempty"`
	Times  *big.Int `json:"times,omitempty"`
}

// Grammar lists a word's rules. The last is the word itself.
func Grammar(w *problem.Word) []Rule {
	var rules []Rule
	numbers := map[*problem.Word]int{}
	var number func(*problem.Word) int
	number = func(w *problem.Word) int {
		if n, ok := numbers[w]; ok {
			return n
		}
		var rule Rule
		if text, short := w.Expand(longestRuleText); short {
			rule.Text = text
		} else if text, parts, times := w.Rule(); times != nil {
			rule.Repeat = new(number(parts[0]))
			rule.Times = times
		} else {
			rule.Text = text
			for _, part := range parts {
				rule.Concat = append(rule.Concat, number(part))
			}
		}
		numbers[w] = len(rules)
		rules = append(rules, rule)
		return numbers[w]
	}
	number(w)
	return rules
}
