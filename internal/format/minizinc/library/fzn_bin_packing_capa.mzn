include "fzn_bin_packing_load.mzn";

% With a variable for each load, room that one bin wastes is missed in the others.
predicate fzn_bin_packing_capa(array [int] of int: capacity, array [int] of var int: bin, array [int] of int: weight) =
  let { array [index_set(capacity)] of var 0..sum(weight): load } in
  forall (b in index_set(capacity)) (load[b] <= capacity[b]) /\ fzn_bin_packing_load(load, bin, weight);
