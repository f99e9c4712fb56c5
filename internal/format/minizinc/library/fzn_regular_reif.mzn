include "satomata_run.mzn";

predicate fzn_regular_reif(array [int] of var int: xs, int: Q, int: S, array [int, int] of int: d, int: q0, set of int: F, var bool: b) =
  let {
    array [0..length(xs)] of var 0..Q: states;
    array [1..length(xs)] of var 1..(Q + 1) * (S + 1): moves;
  } in
  satomata_run(array1d(xs), d, q0, states, moves) /\ (b <-> states[length(xs)] in F);
