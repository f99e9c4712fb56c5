// Package commafree is the kind commafree. It numbers the words of codes, knows their symmetries and
// encodings, and has the methods that need no SAT solver: construction, local search and backtracking.
package commafree
