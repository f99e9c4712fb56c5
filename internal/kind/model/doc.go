// Package model lowers a general model to a few shapes of constraint, finds the
// symmetries that they respect, and holds the methods synthesis and tagging.
package model
