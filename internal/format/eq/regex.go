package eq

import (
	"errors"
	"regexp/syntax"
	"slices"
	"unicode"

	"github.com/satomata/satomata/internal/format/reader"
	"github.com/satomata/satomata/problem"
)

func (p *lineParser) regex(pattern string) *problem.Regex {
	for at, depth := 0, 0; at < len(pattern); at++ {
		switch pattern[at] {
		case '\\':
			at++
		case ')', ']':
			depth = max(depth-1, 0)
		case '(':
			depth++
			reader.LimitDepth(p.line, depth, deepestRegex)
		}
	}
	parsed, err := syntax.Parse(pattern, syntax.Perl|syntax.DotNL)
	if err != nil {
		reader.Fail(p.line, "%.200v", err)
	}
	r, err := convertRegex(parsed)
	if err != nil {
		reader.Fail(p.line, "%v", err)
	}
	return r
}

func convertRegex(source *syntax.Regexp) (*problem.Regex, error) {
	r := &problem.Regex{Op: problem.RegexLoop, Min: source.Min, Max: source.Max}
	for _, sub := range source.Sub {
		converted, err := convertRegex(sub)
		if err != nil {
			return nil, err
		}
		r.Sub = append(r.Sub, converted)
	}
	switch source.Op {
	case syntax.OpStar:
		r.Max = -1
	case syntax.OpPlus:
		r.Min, r.Max = 1, -1
	case syntax.OpQuest:
		r.Max = 1
	case syntax.OpRepeat:
	case syntax.OpConcat, syntax.OpCapture, syntax.OpEmptyMatch:
		r.Op = problem.RegexConcat
	case syntax.OpAlternate, syntax.OpNoMatch:
		r.Op = problem.RegexUnion
	case syntax.OpLiteral:
		r.Op = problem.RegexConcat
		for _, letter := range source.Rune {
			cases := []rune{letter, letter}
			for other := unicode.SimpleFold(letter); source.Flags&syntax.FoldCase != 0 && other != letter; other = unicode.SimpleFold(other) {
				cases = append(cases, other, other)
			}
			r.Sub = append(r.Sub, letterClass(cases))
		}
	case syntax.OpCharClass:
		return letterClass(source.Rune), nil
	case syntax.OpAnyChar:
		return letterClass([]rune{0, problem.MaxLetter}), nil
	case syntax.OpAnyCharNotNL:
		return letterClass([]rune{0, '\n' - 1, '\n' + 1, problem.MaxLetter}), nil
	default:
		return nil, errors.New("a regular expression matches the whole word, so it takes no anchors such as ^ and $; write a power as a{3}")
	}
	if r.Max < 0 {
		r.Max = problem.Unbounded
	}
	return r, nil
}

// letterClass takes the first and last letter of each range in turn.
func letterClass(ends []rune) *problem.Regex {
	class := &problem.Regex{Op: problem.RegexUnion}
	for pair := range slices.Chunk(ends, 2) {
		class.Sub = append(class.Sub, &problem.Regex{Op: problem.RegexRange, Min: int(pair[0]), Max: min(int(pair[1]), problem.MaxLetter)})
	}
	return class
}
