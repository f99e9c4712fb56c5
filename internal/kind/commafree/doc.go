// Package commafree numbers the words of comma-free codes, knows their symmetries,
// and holds the methods that need no SAT solver: construction, local search and backtracking.
package commafree
