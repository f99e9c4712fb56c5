package main

import (
	"errors"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/satomata/satomata/internal/format/shorthand"
	"github.com/satomata/satomata/problem"
)

func necklaceCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "necklace --length N --colours K",
		Short: "Find, list or count necklaces, up to rotation unless --up-to says otherwise",
		Example: `  satomata necklace --length 10 --colours 3 --up-to rotation,colours --count
  satomata necklace --length 8 --colours red,blue --content 3,5 --up-to rotation,reflection --all
  satomata necklace --length 12 --colours 2 --forbid 11 --all`,
		Args: arguments(0, 0),
	}
	var p problem.Necklace
	flags := cmd.Flags()
	flags.IntVar(&p.Length, "length", 0, "the number of beads")
	flags.StringSliceVar(&p.Colours, "colours", nil, "how many colours, or their names")
	flags.IntSliceVar(&p.Content, "content", nil, "beads of each colour, such as 4,3,3")
	groups := flags.StringArray("interchangeable", nil, "colours that may swap, such as 0,1; repeatable (default all)")
	factors := flags.StringArray("forbid", nil, "colours that must not occur in a row, such as 0,0,1; repeatable")
	wrap := flags.Bool("wrap", true, "apply --forbid from the last bead to the first")
	_ = errors.Join(cmd.MarkFlagRequired("length"), cmd.MarkFlagRequired("colours"))
	return shortCommand(cmd, func([]string) (problem.Problem, error) {
		if count, err := strconv.Atoi(strings.Join(p.Colours, ",")); err == nil {
			p.Colours = shorthand.NumberedColours(count)
		}
		for _, group := range *groups {
			p.Interchangeable = append(p.Interchangeable, shorthand.SplitBeads(group, p.Colours))
		}
		for _, factor := range *factors {
			p.Forbid = append(p.Forbid, shorthand.SplitBeads(factor, p.Colours))
		}
		p.NoWrap = !*wrap
		p.UpTo = []problem.Symmetry{problem.Rotation}
		return &p, nil
	})
}
