package main

import (
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"github.com/satomata/satomata/fixtures"
)

func exampleCommand() *cobra.Command {
	kinds := []string{"commafree", "necklace", "schedule", "equation", "model"}
	return &cobra.Command{
		Use:       "example " + strings.Join(kinds, "|"),
		Short:     "Print a starter problem file",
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
