% FlatZinc numbers every array from 1, so the model's first index goes along.
predicate satomata_circuit(array [int] of var int: xs, int: first);

predicate fzn_circuit(array [int] of var int: xs) =
  if length(xs) = 0 then true else satomata_circuit(xs, min(index_set(xs))) endif;
