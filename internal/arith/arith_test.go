package arith

import (
	"math"
	"testing"
)

func TestDivisionRoundsEachWay(t *testing.T) {
	for a := -20; a <= 20; a++ {
		for b := 1; b <= 7; b++ {
			exact := float64(a) / float64(b)
			if FloorDiv(a, b) != int(math.Floor(exact)) || CeilDiv(a, b) != int(math.Ceil(exact)) {
				t.Errorf("%d / %d is from %d to %d", a, b, FloorDiv(a, b), CeilDiv(a, b))
			}
		}
	}
	if FloorDiv(-math.MaxInt, 2) != math.MinInt/2 || CeilDiv(math.MaxInt, 2) != -(math.MinInt/2) {
		t.Error("division overflows at the ends of an int")
	}
}

func TestGCDIsTheGreatestCommonDivisor(t *testing.T) {
	for a := range 30 {
		for b := range 30 {
			want := max(a, b)
			for want > 0 && (a%want != 0 || b%want != 0) {
				want--
			}
			if got := GCD(a, b); got != want {
				t.Errorf("GCD(%d, %d) is %d, want %d", a, b, got, want)
			}
		}
	}
}
