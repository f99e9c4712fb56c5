package problem

import (
	"errors"
	"fmt"
	"strconv"
	"strings"
	"unicode/utf8"
)

// class reads [...] and writes each of its members out, since the letters of
// long names are in no useful order.
func (s *speller) class() error {
	opening := s.rest
	s.pass(1)
	s.skipSpace()
	if strings.HasPrefix(s.rest, "^") {
		s.pass(1)
		s.skipSpace()
	}
	// As in Go, a first ] is a member.
	for first := true; first || !strings.HasPrefix(s.rest, "]"); first = false {
		if s.rest == "" {
			s.rest = opening
			return errors.New("this [ is never closed")
		}
		if err := s.member(); err != nil {
			return err
		}
		s.skipSpace()
	}
	s.pass(1)
	return nil
}

func (s *speller) member() error {
	if s.namedClassSize() > 0 {
		return s.namedClass()
	}
	low, err := s.value()
	if err != nil {
		return err
	}
	s.skipSpace()
	dash := s.rest
	end, dashed := strings.CutPrefix(s.rest, "-")
	end = strings.TrimSpace(end)
	named, size := s.longestName(s.rest)
	if !dashed || end == "" || end[0] == ']' || s.spaced && (size > 1 || size == 0 && numberSize(s.rest, false) > 0) {
		s.write(low)
		return nil
	}
	if s.spaced && size == 1 {
		return errors.New(`"-" could make a range or be a value; write the value as <->, or the range without spaces`)
	}
	s.rest = s.rest[1:]
	s.skipSpace()
	high, err := s.value()
	if err != nil {
		return err
	}
	members := s.between(low, high)
	if len(members) == 0 {
		s.rest = dash
		return fmt.Errorf("the range from %s to %s runs backwards", s.values[low], s.values[high])
	}
	if len(members) == 1 && size > 1 {
		s.rest = dash
		return fmt.Errorf("this could be a range of one value, or the value %s; put a space before it", s.values[named])
	}
	for _, value := range members {
		s.write(value)
	}
	return nil
}

// between returns the values from one to another: numbers by their size, single
// characters by their code, and other names as they are listed.
func (s *speller) between(low, high int) (members []int) {
	byNumber := func(value int) (float64, bool) {
		n, err := strconv.ParseFloat(s.values[value], 64)
		return n, err == nil && numberSize(s.values[value], true) == len(s.values[value])
	}
	byCode := func(value int) (float64, bool) {
		c, size := utf8.DecodeRuneInString(s.values[value])
		return float64(c), size == len(s.values[value])
	}
	asListed := func(value int) (float64, bool) { return float64(value), true }
	for _, rank := range []func(int) (float64, bool){byNumber, byCode, asListed} {
		from, fromRanks := rank(low)
		to, toRanks := rank(high)
		if !fromRanks || !toRanks {
			continue
		}
		for value := range s.values {
			if at, ranks := rank(value); ranks && from <= at && at <= to {
				members = append(members, value)
			}
		}
		break
	}
	return members
}
