package problem_test

import (
	"strings"
	"testing"

	"github.com/satomata/satomata/internal/format/fzn"
	"github.com/satomata/satomata/problem"
)

// The values are worked out from the MiniZinc Handbook. A call after ! must not hold.
const calls = `
int_div(-7,2,-3) int_div(7,-2,-3) !int_div(-7,2,-4) !int_div(1,0,0)
int_mod(-7,2,-1) int_mod(7,-2,1) !int_mod(-7,2,1) !int_mod(0,0,0)
int_pow(0,0,1) int_pow(-2,3,-8) int_pow(2,-1,0) int_pow(-1,-3,-1) int_pow(1,-9,1) !int_pow(0,-1,0) !int_pow(2,64,0)
!int_times(4294967296,4294967296,0) int_lin_le([4611686018427387904,4611686018427387904],[-2,-2],0)
int_div_reif(1,0,0,false) int_le_imp(2,1,false) int_le_imp(1,2,false) !int_le_imp(2,1,true) !int_le_reif(1,2,false)
bool_xor(true,false) bool_xor(true,true,false) !bool_xor_imp(true,true,true) bool_and_imp(true,true,false) !bool_or_imp(false,false,true)
array_bool_and([],true) array_bool_or([],false) !array_bool_xor([]) array_bool_xor([true,true,true]) !bool_clause([],[])
!array_int_element(0,[1],1) array_int_element(2,[5,6],6) !array_int_maximum(0,[])
set_lt({},{1}) set_lt({1,3},{2}) set_lt({1},{1,2}) !set_le({2},{1,3}) set_symdiff({1,2},{2,3},{1,3}) set_card(1..0,0)
fzn_count_leq([1,1,2],1,1) !fzn_count_geq([1,1,2],1,1) fzn_count_gt([1,1,2],1,3) fzn_among(2,[1,2,3],{1,3})
fzn_lex_less_int([1],[1,0]) !fzn_lex_lesseq_int([1,0],[1]) fzn_seq_precede_chain_int([-4,1,0,2,1]) !fzn_seq_precede_chain_int([1,3])
fzn_value_precede_int(1,2,[3,3]) !fzn_value_precede_int(1,2,[2,1]) fzn_sliding_sum(1,2,2,[1,0,2]) !fzn_sliding_sum(1,2,2,[1,2,0])
satomata_circuit([1,2,0],0) !satomata_circuit([1],1) !satomata_circuit([2,1,4,3],1) satomata_subcircuit([1,2],1) satomata_subcircuit([3,2,1],1)
satomata_inverse([6,5],0,[1,0],5) !satomata_inverse([6,5],0,[0,1],5)
fzn_cumulative([0,2],[2,1],[3,3],3) !fzn_cumulative([0,1],[2,1],[2,2],3) fzn_cumulative([0],[0],[9],0)
fzn_disjunctive([0,1],[2,0]) !fzn_disjunctive_strict([0,1],[2,0]) !fzn_global_cardinality_closed([1,2],[1],[1])
satomata_cost_regular([2,1],2,2,[0,2,1,0],1,{1},[0,3,4,0],7) !satomata_regular([1],2,2,[0,2,1,0],1,{1,2})
fzn_mdd([1,5],2,[1,2],2,[1,2],[{1},4..5],[2,0]) !fzn_mdd([1,6],2,[1,2],2,[1,2],[{1},4..5],[2,0])
`

func TestTheCheckerOfFlatZincOnKnownValues(t *testing.T) {
	for written := range strings.FieldsSeq(calls) {
		call, fails := strings.CutPrefix(written, "!")
		p, _ := fzn.Read("constraint " + call + "; solve satisfy;")
		if err := p.Validate(); err != nil {
			t.Fatal(err)
		}
		if err := p.Check(problem.Valuation{}); (err != nil) != fails {
			t.Errorf("%s: %v", written, err)
		}
	}
}
