kind: part
version: 1
split: "b1ef68107a7f5b36"
source: "problems/pick.fzn"
number: 1
of: 2
cube: [{cell: "wide#8", is: 0}]
problem:
  - "var 0..1000: wide :: output_var;"
  - "var 1..3: a;"
  - "var 1..3: b;"
  - "var 1..3: c;"
  - "var set of 1..3: chosen :: output_var;"
  - "array [1..3] of var int: order :: output_array([1..3]) = [a,b,c];"
  - "constraint fzn_all_different_int([a,b,c]);"
  - "constraint int_lin_eq([100,10,1,-1],[a,b,c,wide],0);"
  - "constraint set_card(chosen,1);"
  - "constraint set_in(a,chosen);"
  - "solve maximize wide;"
