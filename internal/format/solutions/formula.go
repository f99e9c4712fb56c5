package solutions

import (
	"cmp"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"github.com/satomata/satomata/internal/format/reader"
	"github.com/satomata/satomata/internal/format/sheet"
	"github.com/satomata/satomata/internal/format/terms"
	"github.com/satomata/satomata/internal/format/tree"
	"github.com/satomata/satomata/problem"
)

// A spelling holds the number of each variable of a formula that names them. It is nil for any other.
type spelling map[string]int32

func spellingOf(p *problem.Formula) spelling {
	if p.Names == nil {
		return nil
	}
	numbers := spelling{"0": 0}
	for i, name := range p.Names {
		numbers[name] = int32(i + 1)
	}
	return numbers
}

// literal reads 3 or -3, or as pseudo-Boolean solvers print them, x3 or -x3.
func (s spelling) literal(line int, word string) int32 {
	if s != nil {
		name, negated := strings.CutPrefix(word, "-")
		number, known := s[name]
		if !known {
			reader.Fail(line, "the formula has no variable %.40q", name)
		} else if negated {
			return -number
		}
		return number
	}
	n, err := strconv.ParseInt(strings.Replace(word, "x", "", 1), 10, 32)
	if err != nil || max(n, -n) > problem.MaxFormulaVariables {
		reader.Fail(line, "expected a literal, not %.20q", word)
	}
	return int32(n)
}

// inOrder sorts literals by their variables, and drops the closing 0.
func inOrder(line int, literals []int32) problem.Literals {
	literals = slices.DeleteFunc(literals, func(l int32) bool { return l == 0 })
	slices.SortFunc(literals, func(a, b int32) int { return int(max(a, -a) - max(b, -b)) })
	for i := 1; i < len(literals); i++ {
		if l := literals[i]; l == literals[i-1] || l == -literals[i-1] {
			reader.Fail(line, "the variable %d is given twice", max(l, -l))
		}
	}
	return literals
}

func jsonLiterals(n *tree.Node, p *problem.Formula) problem.Literals {
	names := spellingOf(p)
	return inOrder(n.Line, tree.Each(n.List(), func(item *tree.Node) int32 { return names.literal(item.Line, item.Scalar()) }))
}

// readLiterals reads our text and CSV, and what the competitions' solvers print.
func readLiterals(lines []sheet.Line, p *problem.Formula) (claims []Claim) {
	names := spellingOf(p)
	if strings.HasSuffix(strings.TrimSpace(lines[0].Text), "variable,value") {
		return bySolution(lines, func(_ sheet.Line, rows []sheet.Line) problem.Solution { return tableLiterals(rows, names) })
	}
	var literals []int32
	var cost sheet.Line
	first := 0
	end := func() {
		if first > 0 {
			claims = append(claims, Claim{Line: first, Solution: inOrder(first, literals)})
		}
		literals, first = nil, 0
	}
	for _, line := range lines {
		words := strings.Fields(line.Text)
		switch words[0] {
		case "o", "s":
			if words[0] == "o" {
				cost = line
			}
			end()
			continue
		case "c", "SAT", "UNSAT":
			continue
		case "v":
			words = words[1:]
		}
		first = cmp.Or(first, line.Number)
		// Since 2020 a MaxSAT solver prints one digit for each variable.
		if len(words) == 1 && len(literals) == 0 && areDigits(words[0], p.Variables) {
			for i, digit := range words[0] {
				literals = append(literals, int32(i+1)*(2*(digit-'0')-1))
			}
			end()
			continue
		}
		for _, word := range words {
			literals = append(literals, names.literal(line.Number, word))
		}
		if len(words) > 0 && words[len(words)-1] == "0" {
			end()
		}
	}
	end()
	// As in the competitions, the last cost is that of the last solution.
	if len(claims) > 0 && cost.Number > 0 && p.Objective != nil {
		claims[len(claims)-1].Objective = claimedCost(cost)
	}
	return claims
}

// areDigits reports whether a word has a 0 or 1 for each variable. If it can be no literal, it may have too few or too many, for the checker to say.
func areDigits(word string, variables int) bool {
	if strings.Trim(word, "01") != "" {
		return false
	}
	literal, err := strconv.Atoi(word)
	return len(word) == variables || len(word) > 1 && (word[0] == '0' || err != nil || literal > variables)
}

func claimedCost(line sheet.Line) *big.Int {
	words := strings.Fields(line.Text)
	if len(words) < 2 {
		reader.Fail(line.Number, "expected a cost after o")
	}
	return terms.BigNumber(line.Number, words[1])
}

func tableLiterals(rows []sheet.Line, names spelling) problem.Literals {
	var literals []int32
	for _, row := range rows {
		cells := sheet.SplitCells(row, ',')
		value := cells[len(cells)-1]
		if len(cells) < 2 || value != "0" && value != "1" {
			reader.Fail(row.Number, "expected a variable, and 0 or 1")
		}
		literals = append(literals, names.literal(row.Number, cells[len(cells)-2])*(2*int32(value[0]-'0')-1))
	}
	return inOrder(rows[0].Number, literals)
}
