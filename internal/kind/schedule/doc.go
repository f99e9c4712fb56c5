// Package schedule turns the rules of a rotating schedule into an automaton, a flow
// graph and a ring, and finds a roster as a flow.
package schedule
