package model_test

import (
	"errors"
	"testing"

	"github.com/satomata/satomata/cnf"
	"github.com/satomata/satomata/internal/general"
	"github.com/satomata/satomata/internal/kind/model"
	"github.com/satomata/satomata/internal/testkit"
	"github.com/satomata/satomata/problem"
	"github.com/satomata/satomata/solve"
)

// The system fits the limit, and its formula does not.
func TestAFormulaThatIsGivenUpIsNotReturned(t *testing.T) {
	source := testkit.Must(model.NewSource(testkit.Must(solve.Load("../../../fixtures/queens.yaml")).(*problem.Model)))
	request := general.Request{Options: cnf.Options{MaxLiterals: 400}}
	testkit.Must(source.Lower(t.Context(), request))
	if c, err := general.Compile(t.Context(), source, request); c != nil || !errors.As(err, new(*cnf.SizeError)) {
		t.Errorf("got a formula: %v, and %v", c != nil, err)
	}
}
