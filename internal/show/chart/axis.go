package chart

import (
	"math"
	"strconv"
	"strings"
)

// An Axis runs from a little below its least value to a little above its greatest.
type Axis struct {
	Label string
	// Log needs positive values. Whole puts ticks at whole numbers only.
	Log, Whole bool
	Limits     []Limit
}

// A Limit is a line across the chart, at a value of one axis. The legend has its name.
type Limit struct {
	Name  string
	Value float64
}

func (a Axis) limitValues() (values []float64) {
	for _, limit := range a.Limits {
		values = append(values, limit.Value)
	}
	return values
}

// A scale is an axis that has been fitted to values, and laid between two places.
type scale struct {
	Axis
	low, high float64 // logarithms, on a log axis
	from, to  float64
}

func (a Axis) fit(values []float64) scale {
	s := scale{Axis: a, low: math.Inf(1), high: math.Inf(-1)}
	for _, v := range values {
		s.low, s.high = min(s.low, s.measure(v)), max(s.high, s.measure(v))
	}
	margin := 0.04 * (s.high - s.low)
	if margin == 0 && a.Log {
		margin = 0.1
	} else if margin == 0 {
		margin = max(1, 1e-9*math.Abs(s.low))
	}
	s.low, s.high = s.low-margin, s.high+margin
	return s
}

func (s scale) measure(value float64) float64 {
	if s.Log {
		return math.Log10(value)
	}
	return value
}

// ends returns the values at which the scale starts and stops.
func (s scale) ends() (low, high float64) {
	if s.Log {
		return math.Pow(10, s.low), math.Pow(10, s.high)
	}
	return s.low, s.high
}

func (s scale) place(value float64) float64 {
	return s.from + (s.to-s.from)*(s.measure(value)-s.low)/(s.high-s.low)
}

// ticks returns at most so many round values.
func (s scale) ticks(most int) []float64 {
	low, high := s.ends()
	if s.Log {
		if ticks := s.logTicks(most); len(ticks) >= 3 || high > 10*low {
			return ticks
		}
	}
	step := roundStep((high - low) / float64(most))
	if s.Whole {
		step = max(step, 1)
	}
	var ticks []float64
	for i := range most + 1 {
		if tick := (math.Ceil(low/step) + float64(i)) * step; tick <= high {
			ticks = append(ticks, tick)
		}
	}
	return ticks
}

func roundStep(least float64) float64 {
	power := math.Pow(10, math.Floor(math.Log10(least)))
	for _, digit := range []float64{1, 2, 5} {
		if digit*power >= least {
			return digit * power
		}
	}
	return 10 * power
}

func (s scale) logTicks(most int) (ticks []float64) {
	stride := max(1, int(math.Ceil((s.high-s.low)/float64(most))))
	for _, digits := range [][]float64{{1, 2, 5}, {1, 3}, {1}} {
		ticks = nil
		for exponent := int(math.Floor(s.low)); float64(exponent) <= s.high; exponent++ {
			for _, digit := range digits {
				tick := digit * math.Pow10(exponent)
				if at := s.measure(tick); s.low <= at && at <= s.high && exponent%stride == 0 && (stride == 1 || len(digits) == 1) {
					ticks = append(ticks, tick)
				}
			}
		}
		if len(ticks) <= most && len(ticks) > 0 {
			break
		}
	}
	return ticks
}

// numeral writes a value without the noise of binary fractions.
func numeral(value float64) string {
	value, _ = strconv.ParseFloat(strconv.FormatFloat(value, 'g', 14, 64), 64) // it has just been written
	if value == 0 {
		return "0"
	}
	plain := strconv.FormatFloat(value, 'f', -1, 64)
	short := strings.NewReplacer("e+0", "e", "e+", "e", "e-0", "e-").Replace(strconv.FormatFloat(value, 'e', -1, 64))
	if len(plain) > 7 && len(short) < len(plain)-2 {
		return short
	}
	return plain
}
