package reduce

import (
	"github.com/satomata/satomata/cnf"
)

func constant(holds bool) cnf.Lit { return signed(cnf.True, !holds) }

func signed(l cnf.Lit, negated bool) cnf.Lit {
	if negated {
		return l.Not()
	}
	return l
}

// and keeps the order of its inputs. The first that is false is the one that a case rests on.
func (r *reducer) and(lits ...cnf.Lit) cnf.Lit {
	var inputs []cnf.Lit
	seen := map[cnf.Lit]bool{cnf.True: true}
	k := key("and")
	for _, l := range lits {
		if seen[l.Not()] {
			return cnf.False
		} else if !seen[l] {
			seen[l] = true
			inputs = append(inputs, l)
			k = k.number(int(l))
		}
	}
	if len(inputs) < 2 {
		return append(inputs, cnf.True)[0]
	}
	return once(r, r.literals, k, func() cnf.Lit {
		gate := r.builder.And(inputs...)
		r.gates[gate] = inputs
		return gate
	})
}

func (r *reducer) or(lits ...cnf.Lit) cnf.Lit {
	opposite := make([]cnf.Lit, len(lits))
	for i, l := range lits {
		opposite[i] = l.Not()
	}
	return r.and(opposite...).Not()
}

func (r *reducer) ite(condition, then, otherwise cnf.Lit) cnf.Lit {
	switch {
	case then == otherwise:
		return then
	case then == cnf.False:
		return r.and(condition.Not(), otherwise)
	case otherwise == cnf.False:
		return r.and(condition, then)
	}
	return r.and(r.or(condition.Not(), then), r.or(condition, otherwise))
}
