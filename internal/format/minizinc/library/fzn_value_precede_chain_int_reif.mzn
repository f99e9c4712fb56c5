include "value_precede.mzn";

predicate fzn_value_precede_chain_int_reif(array [int] of int: order, array [int] of var int: xs, var bool: b) =
  b <-> forall (i in index_set(order) where i > min(index_set(order))) (value_precede(order[i - 1], order[i], xs));
