package testkit

import (
	"math/rand/v2"
	"strings"
)

// awkward names look like numbers, operators, comments, formulas, or each other.
var awkward = append(strings.Fields(`-1 1 -12 12 0 01 +1 1.5 .5 - -- + . ? | ^ $ ( ) [ ] { } < > <> a>b <a> \ a\ \d a ab a-b a|b a,b a;b a=b
	_ _x # #f00 x#y ' '=x ''-1 =x @ " a"b : status: % & ! ~ no null é 夜 🂡`), "a b", "early shift", "\U000F0000")

// AwkwardNames draws n different names that are valid for values, colours and shifts.
func AwkwardNames(r *rand.Rand, n int) []string {
	names := make([]string, n)
	for i, at := range r.Perm(len(awkward))[:n] {
		names[i] = awkward[at]
	}
	return names
}
