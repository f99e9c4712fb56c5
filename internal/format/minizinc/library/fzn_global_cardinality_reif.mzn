% The standard one fails where the cover names a value twice.
predicate fzn_global_cardinality_reif(array [int] of var int: xs, array [int] of int: cover, array [int] of var int: counts, var bool: b) =
  b <-> forall (i in index_set(cover)) (sum (x in xs) (x = cover[i]) = counts[i]);
