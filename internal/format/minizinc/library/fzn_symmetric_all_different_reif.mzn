% The standard one takes values that are no indices.
predicate fzn_symmetric_all_different_reif(array [int] of var int: xs, var bool: b) =
  b <-> (
    forall (x in xs) (x in index_set(xs)) /\
    forall (i, j in index_set(xs) where i < j) (xs[i] = j <-> xs[j] = i)
  );
