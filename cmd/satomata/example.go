package main

import (
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"github.com/satomata/satomata/fixtures"
)

func exampleCommand() *cobra.Command {
	kinds := []string{"commafree", "necklace", "schedule", "equation", "model", "five-crews", "four-on-four-off", "dupont", "pitman", "two-shifts", "six-on-four-off", "24-48"}
	return &cobra.Command{
		Use:       "example NAME",
		Short:     "Print a starter problem file",
		Long:      "Print a starter problem file, of a kind or for a common pattern of shifts:\n" + strings.Join(kinds, ", ") + ".",
		Example:   "  satomata example schedule > roster.yaml",
		Args:      arguments(1, 1),
		ValidArgs: kinds,
		RunE: func(_ *cobra.Command, args []string) error {
			content, ok := fixtures.Starter(args[0])
			if !ok {
				return fmt.Errorf("unknown kind %q; choose from %s", args[0], strings.Join(kinds, ", "))
			}
			_, err := fmt.Print(content)
			return failed(err)
		},
	}
}
