package workforce

import (
	"os"
	"reflect"
	"strings"
	"testing"

	"github.com/satomata/satomata/internal/format/reader"
	"github.com/satomata/satomata/internal/testkit"
)

func TestBothFormatsReadTheSameInstance(t *testing.T) {
	fixture := func(name string) string { return string(testkit.Must(os.ReadFile("../../../fixtures/" + name))) }
	classic, _ := ReadClassic(fixture("depot.txt"))
	data, _ := ReadDZN(fixture("depot.dzn"))
	if !reflect.DeepEqual(classic, data) || classic.Validate() != nil {
		t.Errorf("%+v differs from %+v", classic, data)
	}
}

func TestAnnouncedSequencesMustFollow(t *testing.T) {
	err := reader.Attempt(func() { ReadClassic("1\n2\n1\n1\nD 0 480 1 2\n1 2\n1 2\n1 1\nD D\n") })
	if err == nil || !strings.Contains(err.Error(), ":8: 1 and 1 forbidden sequences") {
		t.Errorf("got %v", err)
	}
}
