package main

import (
	"slices"
	"testing"
)

func TestOutcomesRankAndContradict(t *testing.T) {
	const minimise = -1
	proved, better := outcome{closed: true, answered: true, objective: 7}, outcome{answered: true, objective: 5}
	worse, refuted := outcome{answered: true, objective: 9}, outcome{closed: true, answered: true, unsat: true}
	ascending := []outcome{{}, worse, better, proved}
	for i := 1; i < len(ascending); i++ {
		if slices.Compare(ascending[i-1].rank(minimise), ascending[i].rank(minimise)) >= 0 {
			t.Errorf("%v does not beat %v", ascending[i], ascending[i-1])
		}
	}
	if !proved.contradicts(better, minimise) || !refuted.contradicts(worse, minimise) {
		t.Error("a false claim of proof was missed")
	}
	if proved.contradicts(worse, minimise) || worse.contradicts(better, minimise) || refuted.contradicts(outcome{}, minimise) {
		t.Error("a true claim was called false")
	}
}
