package terms

import (
	"encoding/json"
	"fmt"
	"math/big"
	"testing"

	"github.com/satomata/satomata/internal/testkit"
	"github.com/satomata/satomata/problem"
)

func TestConstantsThatMeetAreJoined(t *testing.T) {
	b := NewBuilder(new(problem.Equation))
	term := b.Join(1, ConstantTerm("a"), ConstantTerm("b"), b.Unknown("X"), ConstantTerm(""), b.Unknown("X"))
	length := LengthSum(term).Minus(VariableSum("X"))
	if len(term) != 3 || len(b.Problem.Unknowns) != 1 || fmt.Sprint(length.Coefficients, length.Constant) != "map[X:1] 2" {
		t.Errorf("got %v, of length %v", term, length)
	}
}

func TestAGrammarNamesASharedPartOnce(t *testing.T) {
	part := problem.Repeat(problem.Text("ab"), big.NewInt(1000))
	const want = `[{"text":"ab"},{"repeat":0,"times":1000},{"concat":[1,1]}]`
	if got := testkit.Must(json.Marshal(Grammar(problem.Concat(part, part)))); string(got) != want {
		t.Errorf("got %s", got)
	}
}
