package shorthand

import (
	"fmt"
	"testing"

	"github.com/satomata/satomata/internal/testkit"
)

func TestShortForms(t *testing.T) {
	p := testkit.Must(Schedule("2d,1n,2X"))
	_, twice := Schedule("1d,2d")
	for got, want := range map[string]string{
		Alphabet("12") + " " + Alphabet("012"):                      "0123456789ab 012",
		fmt.Sprint(UpTo([]string{"Rotation,colors", "none"})):       "[rotation colours]",
		fmt.Sprint(SplitBeads("0,11", NumberedColours(2))):          "[0 1 1]",
		fmt.Sprint(SplitBeads("0,11", NumberedColours(12))):         "[0 11]",
		fmt.Sprint(p.Weeks, p.Names(), p.Forbid, " ", twice != nil): "5 [d n -] [[d n] [n d]] true",
	} {
		if got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}
