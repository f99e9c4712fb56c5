% The standard one lets a false b stand for any sequence.
predicate fzn_sliding_sum_reif(int: low, int: up, int: window_size, array [int] of var int: xs, var bool: b) =
  let { array [int] of var int: ys = array1d(xs) } in
  b <-> forall (before in 0..length(ys) - window_size) (sum (i in 1..window_size) (ys[before + i]) in low..up);
