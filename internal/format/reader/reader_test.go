package reader

import (
	"fmt"
	"testing"
)

func TestAFaultGetsItsFileAndLine(t *testing.T) {
	read := func(token string) (n int, err error) {
		defer Catch("file", &err)
		return WholeNumber(LineTable{"a.b": 7}.Locate([]string{"a", "b", "c"}), "size", token), nil
	}
	for token, want := range map[string]string{"010": "10 <nil>", "1e3": `0 file:7: size: expected a whole number, not "1e3"`, "2147483648": "0 file:7: size: 2147483648 is too large"} {
		if got := fmt.Sprint(read(token)); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}
