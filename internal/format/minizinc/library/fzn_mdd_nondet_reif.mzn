% The standard one requires a path whatever b is.
predicate fzn_mdd_nondet_reif(array [int] of var int: xs, int: N, array [int] of int: level, int: E, array [int] of int: from, array [int] of set of int: label, array [int] of int: to, var bool: b) =
  let { array [0..N] of var bool: leads_to_end } in
  leads_to_end[0] /\
  forall (node in 1..N) (
    leads_to_end[node] <-> exists (e in 1..E where from[e] = node) (xs[level[node]] in label[e] /\ leads_to_end[to[e]])
  ) /\
  (b <-> leads_to_end[1]);
