package parts

import (
	"cmp"
	"maps"
	"slices"

	"github.com/satomata/satomata/internal/show/output"
	"github.com/satomata/satomata/internal/verdict"
)

// A place is a part's number, and the suffix of a piece of it.
type place struct {
	number int
	suffix string
}

// A tree is what is known of one split: its parts, with pieces in place of those that were cut.
type tree struct {
	// leaves have a result. cut are the results that gave way to pieces.
	leaves, cut []output.Record
	// unheard counts, by depth, the leaves without a result.
	unheard map[int]int
	// size counts all leaves.
	size  int
	share float64
}

func grow(results map[place]output.Record) *tree {
	t := &tree{unheard: map[int]int{}}
	places := slices.SortedFunc(maps.Keys(results), func(a, b place) int { return cmp.Or(a.number-b.number, cmp.Compare(a.suffix, b.suffix)) })
	of, heard := results[places[0]].Part.Of, 0
	for _, at := range places {
		if at.suffix == "" {
			heard++
			t.visit(results, at.number, nil, 1/float64(of))
		}
	}
	t.unheard[0] = max(of-heard, 0)
	t.size += t.unheard[0]
	return t
}

func (t *tree) visit(results map[place]output.Record, number int, piece *output.Piece, share float64) {
	r, heard := results[place{number, piece.Suffix()}]
	switch {
	case !heard || !piece.Is(r.Piece):
		t.size++
		t.unheard[piece.Depth()]++
	case len(r.Pieces) > 0:
		t.cut = append(t.cut, r)
		for _, smaller := range piece.Cut(r.Pieces) {
			t.visit(results, number, smaller, share/float64(len(r.Pieces)))
		}
	default:
		t.size++
		t.leaves = append(t.leaves, r)
		if r.Complete {
			t.share += share
		}
	}
}

// outlook expects a piece to take as long as those of its depth have, and to be cut as often.
// Depths that have not been reached go by the deepest that has.
func (t *tree) outlook() *output.Outlook {
	if len(t.cut) == 0 && !slices.ContainsFunc(t.leaves, func(r output.Record) bool { return r.Complete || r.Reason == verdict.TimedOut }) {
		return nil // failures say nothing of the time
	}
	type level struct{ tried, seconds, pieces float64 }
	var levels []level
	waiting := maps.Clone(t.unheard)
	for _, r := range slices.Concat(t.leaves, t.cut) {
		depth, pieces := r.Piece.Depth(), len(r.Pieces)
		if pieces == 0 && r.Reason == verdict.TimedOut {
			pieces = Pieces
			waiting[depth+1] += pieces
		} else if pieces == 0 && !r.Complete {
			waiting[depth]++
		}
		levels = append(levels, make([]level, max(depth+1-len(levels), 0))...)
		levels[depth].tried++
		levels[depth].seconds += r.Seconds()
		levels[depth].pieces += float64(pieces)
	}
	last := levels[len(levels)-1]
	o := &output.Outlook{Share: t.share, Growing: last.pieces >= last.tried}
	cost := last.seconds / last.tried
	if !o.Growing {
		cost /= 1 - last.pieces/last.tried
	}
	o.Seconds = cost * float64(waiting[len(levels)])
	for depth, l := range slices.Backward(levels) {
		cost = (l.seconds + l.pieces*cost) / l.tried
		o.Seconds += cost * float64(waiting[depth])
	}
	return o
}
