include "satomata_run.mzn";

predicate fzn_cost_regular_reif(array [int] of var int: xs, int: Q, int: S, array [int, int] of int: d, int: q0, set of int: F, array [int, int] of int: cost, var int: total_cost, var bool: b) =
  let {
    array [0..length(xs)] of var 0..Q: states;
    array [1..length(xs)] of var 1..(Q + 1) * (S + 1): moves;
    array [int] of int: price = satomata_padded(cost);
    var int: paid = sum (move in moves) (price[move]);
  } in
  satomata_run(array1d(xs), d, q0, states, moves) /\ (b <-> (states[length(xs)] in F /\ paid = total_cost));
