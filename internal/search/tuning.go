package search

import (
	"time"

	"github.com/satomata/satomata/internal/effort"
)

const (
	// grace is how long a cancelled method may take to stop before Solve returns without it.
	grace = 300 * time.Millisecond
	// progressInterval keeps a caller from being told more often than anyone could read.
	progressInterval = 100 * time.Millisecond
	// solutionsPerProgress spares most solutions of a listing a look at the clock.
	solutionsPerProgress = 16

	// LeapEffort is for a goal beyond the very next value. It is short, so that no second hard proof is attempted.
	LeapEffort = 600 * effort.Millisecond

	// maxBlocked is how many blocking clauses a solver takes before they slow it more than a fresh one costs.
	maxBlocked = 1024
	// fairShare is the part of a region's blocked solutions that a cut must take away to be good enough.
	fairShare = 8
	// solutionsPerLoad is about how many solutions are read and checked in the time that loading their formula takes.
	solutionsPerLoad = 4

	// ringNodePrice is what a node of the search for rings takes.
	ringNodePrice = 600 * effort.Nanosecond
	// nodesPerPosition lets a dive backtrack a little.
	nodesPerPosition = 8
)
