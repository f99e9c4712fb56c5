// Package conjunction picks the letters in which a system of word equations is solved, and
// solves or refutes it without a bound on lengths: by simplification and Nielsen's
// transformation, and by recompression.
package conjunction
