package integer

import (
	"iter"
	"math"
	"slices"
	"sort"

	"github.com/satomata/satomata/cnf"
)

// Top is the greatest number, and -Top the least. At the end of a sum's range, they mean no limit.
const Top = math.MaxInt

// A Domain is a set of numbers, as ranges that ascend and do not touch. It is never changed in place.
type Domain []cnf.Range

// Span returns the numbers from lo to hi.
func Span(lo, hi int) Domain {
	if lo > hi {
		return nil
	}
	return Domain{{Min: lo, Max: hi}}
}

// Of returns the domain of some values.
func Of(values ...int) (d Domain) {
	values = slices.Clone(values)
	slices.Sort(values)
	for _, value := range values {
		d = d.extended(value, value)
	}
	return d
}

// extended adds a range that starts no lower than any other. Only a domain's maker may call it.
func (d Domain) extended(lo, hi int) Domain {
	if last := len(d) - 1; last >= 0 && lo-1 <= d[last].Max {
		d[last].Max = max(d[last].Max, hi)
		return d
	}
	return append(d, cnf.Range{Min: lo, Max: hi})
}

func (d Domain) least() int { return d[0].Min }

func (d Domain) greatest() int { return d[len(d)-1].Max }

// Contains reports whether n is in the domain.
func (d Domain) Contains(n int) bool {
	i := sort.Search(len(d), func(i int) bool { return d[i].Max >= n })
	return i < len(d) && d[i].Min <= n
}

// manyValues is where sizes stop growing, so that two can be multiplied.
const manyValues = 1 << 30

// Size returns the number of values, up to about a billion.
func (d Domain) Size() (size int) {
	for _, r := range d {
		size += int(min(uint64(r.Max-r.Min), manyValues)) + 1
	}
	return min(size, manyValues)
}

// Values yields the values in ascending order.
func (d Domain) Values() iter.Seq[int] {
	return func(yield func(int) bool) {
		for _, r := range d {
			for value := r.Min; ; value++ {
				if !yield(value) {
					return
				}
				if value == r.Max {
					break
				}
			}
		}
	}
}

func (d Domain) intersect(other Domain) (both Domain) {
	for len(d) > 0 && len(other) > 0 {
		if lo, hi := max(d[0].Min, other[0].Min), min(d[0].Max, other[0].Max); lo <= hi {
			both = append(both, cnf.Range{Min: lo, Max: hi})
		}
		if d[0].Max < other[0].Max {
			d = d[1:]
		} else {
			other = other[1:]
		}
	}
	return both
}

// Complement returns all other numbers.
func (d Domain) Complement() (others Domain) {
	next := -Top
	for _, r := range d {
		if next < r.Min {
			others = append(others, cnf.Range{Min: next, Max: r.Min - 1})
		}
		if r.Max == Top {
			return others
		}
		next = r.Max + 1
	}
	return append(others, cnf.Range{Min: next, Max: Top})
}

func abs(n int) int { return max(n, -n) }
