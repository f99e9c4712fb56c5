package main

import (
	"errors"

	"github.com/spf13/cobra"

	"github.com/satomata/satomata/internal/format/shorthand"
	"github.com/satomata/satomata/problem"
)

func commaFreeCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "commafree --length K --alphabet LETTERS",
		Short: "Find a comma-free code: the largest, or one of a given size",
		Example: `  satomata commafree --length 3 --alphabet ACGT
  satomata commafree --length 3 --alphabet 4 --size 20 --count --up-to letters,reversal`,
		Args: arguments(0, 0),
	}
	length := cmd.Flags().Int("length", 0, "letters in a word")
	alphabet := cmd.Flags().String("alphabet", "", "the letters, such as ACGT, or how many")
	size := cmd.Flags().Int("size", 0, "words in the code (default: as many as possible)")
	_ = errors.Join(cmd.MarkFlagRequired("length"), cmd.MarkFlagRequired("alphabet"))
	return shortCommand(cmd, func([]string) (problem.Problem, error) {
		if cmd.Flags().Changed("size") && *size < 1 {
			return nil, errors.New("--size must be at least 1; leave it out to ask for the largest code")
		}
		return &problem.CommaFree{Length: *length, Alphabet: shorthand.Alphabet(*alphabet), Size: *size}, nil
	})
}
