// Package schedule is the kind schedule. It turns the rules of a rotating schedule into an
// automaton, a flow graph and a ring, encodes those, and finds a roster as a flow.
package schedule
