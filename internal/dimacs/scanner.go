package dimacs

import "strings"

// longestWord is as much of a word as a message shows, and more than any number takes.
const longestWord = 40

// MostDigits is how many digits [Scanner.Digits] can read without overflow.
const MostDigits = 19

// A Scanner goes through a text byte by byte. OPB is read with it too.
type Scanner struct {
	Text string
	At   int
}

// More skips spaces and line ends, and reports whether anything is left.
func (s *Scanner) More() bool {
	for s.At < len(s.Text) && s.Text[s.At] <= ' ' {
		s.At++
	}
	return s.At < len(s.Text)
}

// LineNumber counts the lines up to here, which only a message needs. At the end, it is the last line that holds anything.
func (s *Scanner) LineNumber() int {
	before := s.Text[:s.At]
	if s.At == len(s.Text) {
		before = strings.TrimSpace(before)
	}
	return 1 + max(strings.Count(before, "\n"), strings.Count(before, "\r"))
}

// Word returns what stands here, up to a space, without passing it.
func (s *Scanner) Word() string {
	end := s.At
	for end < len(s.Text) && s.Text[end] > ' ' && end < s.At+longestWord {
		end++
	}
	return s.Text[s.At:end]
}

// Line passes the rest of a line, and returns it.
func (s *Scanner) Line() string {
	start := s.At
	for s.At < len(s.Text) && s.Text[s.At] != '\n' && s.Text[s.At] != '\r' {
		s.At++
	}
	return s.Text[start:s.At]
}

// Accept passes a token if it stands here.
func (s *Scanner) Accept(token string) bool {
	found := strings.HasPrefix(s.Text[s.At:], token)
	if found {
		s.At += len(token)
	}
	return found
}

// Digits passes those that stand here. The number is right if there are at most [MostDigits].
func (s *Scanner) Digits() (n uint64, count int) {
	text, at := s.Text, s.At
	for ; at < len(text) && text[at]-'0' <= 9; at++ {
		n = 10*n + uint64(text[at]-'0')
	}
	count, s.At = at-s.At, at
	return n, count
}
