package compile

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"testing"

	"github.com/satomata/satomata/cnf"
	"github.com/satomata/satomata/internal/testkit"
)

func TestACubeNamesPivotsAndCells(t *testing.T) {
	write := func(b *Builder) {
		b.SequenceCells(1, 2, func(int) string { return "cell" })
		b.SetPivots([]Cell{{"pivot", cnf.Bit(b.Formula.NewLit())}})
	}
	e := testkit.Must(Build(t.Context(), Options{Cube: []Condition{{"cell", 0, false}, {"pivot", 1, true}}}, write))
	var models []string
	for values := range testkit.Words(2, e.Formula.Variables()) {
		var a cnf.Assignment
		for _, value := range values {
			a = append(a, value == 1)
		}
		if e.Formula.SatisfiedBy(a) {
			models = append(models, fmt.Sprint(Layout{Cells: e.Pivots()}.Values(a)))
		}
	}
	if !slices.Equal(models, []string{"[1 1]"}) {
		t.Errorf("got %v", models)
	}
	for _, c := range []Condition{{"other", 0, true}, {"cell", 2, true}} {
		if _, err := Build(t.Context(), Options{Cube: []Condition{c}}, write); !errors.Is(err, ErrUnsuited) {
			t.Errorf("%v: %v", c, err)
		}
	}
}

func TestABuildStopsWithAnError(t *testing.T) {
	if _, err := Build(t.Context(), Options{}, func(b *Builder) { b.Goal() }); !errors.Is(err, ErrNeedsBound) {
		t.Errorf("without a bound: %v", err)
	}
	if _, err := Build(t.Context(), Options{}, func(b *Builder) { b.Reserve(1e12) }); !errors.As(err, new(*cnf.SizeError)) {
		t.Errorf("too large: %v", err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	_, err := Build(ctx, Options{}, func(b *Builder) {
		for {
			b.Tick()
		}
	})
	if !errors.Is(err, context.Canceled) {
		t.Errorf("cancelled: %v", err)
	}
}
