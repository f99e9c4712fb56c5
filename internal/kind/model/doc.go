// Package model is the kind model. It lowers a model to a few shapes of constraint, finds the
// symmetries that they respect, counts their solutions, and has the methods synthesis and tagging.
package model
