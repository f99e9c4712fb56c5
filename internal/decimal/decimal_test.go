package decimal

import (
	"math"
	"math/big"
	"math/rand/v2"
	"strconv"
	"testing"
)

func TestFormat(t *testing.T) {
	for want, scaled := range map[string][2]int{
		"15.25": {61, 4}, "-0.1": {-1, 10}, "3.0": {30, 10}, "0.0": {0, 7}, "61": {61, 0}, "0.33333333333333333": {1, 3},
		"3074457345618258602.33": {math.MaxInt, 3},
	} {
		if got := Format(scaled[0], scaled[1]); got != want {
			t.Errorf("%v is %s, not %s", scaled, got, want)
		}
	}
}

func TestWhatIsWrittenReadsBack(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 0))
	for range 2000 {
		numerator, denominator := (r.Int()>>r.IntN(63))*(1-2*r.IntN(2)), max(1, r.Int()>>r.IntN(63))
		if got, ok := Numerator(Format(numerator, denominator), denominator); !ok || got != numerator {
			t.Fatalf("%d/%d is written %s, and read as %d", numerator, denominator, Format(numerator, denominator), got)
		}
	}
}

func TestOnlyMultiplesAreRead(t *testing.T) {
	for _, written := range []string{"0.33", "1/3", "0x1", "", "1e999999999", "1e30", "true", "0.333333333333433333"} {
		if n, ok := Numerator(written, 3); ok {
			t.Errorf("%q is read as %d/3", written, n)
		}
	}
}

func TestRoundedNumbersTellWhatWasMeant(t *testing.T) {
	for written, want := range map[string]string{
		"0.30000000000000004": "3/10", "-0.3333333333333333": "-1/3", "0.01428571428571429": "1/70", "0.09999999999999432": "1/10",
		"1234567.890000001": "123456789/100", "1.414213562373095": "", "3.141592653589793": "", "4.940656458412465e-324": "",
	} {
		value, _ := Parse(written)
		if got := Meant(value); !LooksRounded(written) || (got == nil) != (want == "") || got != nil && got.String() != want {
			t.Errorf("%s is taken for %v, not %q", written, got, want)
		}
	}
	r := rand.New(rand.NewPCG(1, 0))
	for range 500 {
		p, q := 1+r.Int64N(100_000), 1+r.Int64N(10_000)
		value, _ := Parse(strconv.FormatFloat(float64(p)/float64(q), 'g', 16, 64))
		if got := Meant(value); got == nil || got.Cmp(big.NewRat(p, q)) != 0 {
			t.Fatalf("%d/%d is taken for %v", p, q, got)
		}
	}
}
