package lia

// A ratio is a fraction in lowest terms. A whole number has the zero value for its denominator, which spares most of the work.
type ratio struct{ num, den Int }

func whole(n Int) ratio { return ratio{num: n} }

func (a ratio) isWhole() bool { return a.den.Sign() == 0 }

func (a ratio) denominator() Int {
	if a.isWhole() {
		return Of(1)
	}
	return a.den
}

func fraction(num, den Int) ratio {
	if den.Sign() < 0 {
		num, den = num.Neg(), den.Neg()
	}
	factor := gcd(num, den)
	if factor.Cmp(den) == 0 {
		return whole(num.div(den))
	}
	return ratio{num.div(factor), den.div(factor)}
}

func (a ratio) sign() int { return a.num.Sign() }

func (a ratio) floor() Int { return a.num.div(a.denominator()) }

// plus returns a + b·c.
func (a ratio) plus(b, c ratio) ratio {
	if a.isWhole() && b.isWhole() && c.isWhole() {
		return whole(a.num.Add(b.num.Mul(c.num)))
	}
	den := b.denominator().Mul(c.denominator())
	return fraction(a.num.Mul(den).Add(b.num.Mul(c.num).Mul(a.denominator())), den.Mul(a.denominator()))
}

func (a ratio) inverse() ratio { return fraction(a.denominator(), a.num) }

func (a ratio) cmp(n Int) int {
	if a.isWhole() {
		return a.num.Cmp(n)
	}
	return a.num.Cmp(n.Mul(a.den))
}
