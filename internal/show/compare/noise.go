package compare

import (
	"maps"
	"math"
	"slices"

	"github.com/satomata/satomata/internal/show/output"
)

// bySeed returns the PAR-2 of each seed in turn. It leaves out a seed that lacks some runs.
func bySeed(records []output.Record) (scores []float64) {
	times, most := map[uint64][]float64{}, 0
	for _, r := range records {
		times[r.Seed] = append(times[r.Seed], penalised(r))
		most = max(most, len(times[r.Seed]))
	}
	for _, seed := range slices.Sorted(maps.Keys(times)) {
		if len(times[seed]) == most {
			scores = append(scores, mean(times[seed]))
		}
	}
	return scores
}

func mean(values []float64) (sum float64) {
	for _, value := range values {
		sum += value
	}
	return sum / float64(len(values))
}

// varianceOfMean is for two values or more.
func varianceOfMean(values []float64) (sum float64) {
	middle, n := mean(values), float64(len(values))
	for _, value := range values {
		sum += (value - middle) * (value - middle)
	}
	return sum / (n - 1) / n
}

// withinNoise reports whether Welch's test fails to tell two means apart. It returns nil unless each has two values.
func withinNoise(a, b []float64) *bool {
	if len(a) < 2 || len(b) < 2 {
		return nil
	}
	va, vb, difference := varianceOfMean(a), varianceOfMean(b), math.Abs(mean(a)-mean(b))
	if va+vb == 0 {
		return new(difference == 0)
	}
	freedom := (va + vb) * (va + vb) / (va*va/float64(len(a)-1) + vb*vb/float64(len(b)-1))
	return new(studentWithin(difference/math.Sqrt(va+vb), freedom) < confidence)
}

// studentWithin returns the chance that Student's t is within a limit of 0. As t = √ν·tan θ, the density of θ is a power of its cosine.
func studentWithin(limit, freedom float64) float64 {
	area := func(end float64) (sum float64) {
		const strips = 2000
		for i := range strips {
			sum += math.Pow(math.Cos(end*(float64(i)+0.5)/strips), freedom-1)
		}
		return sum * end
	}
	return area(math.Atan(limit/math.Sqrt(freedom))) / area(math.Pi/2)
}
