% The nodes that move must all be met on a walk from the first of them.
predicate fzn_subcircuit_reif(array [int] of var int: xs, var bool: b) =
  if length(xs) = 0 then b else
    let {
      set of int: Node = index_set(xs);
      array [Node] of var Node: next = array1d(Node, [if xs[i] in Node then xs[i] else i endif | i in Node]);
      array [Node] of var Node: walk;
    } in
    walk[min(Node)] = min (i in Node) (if next[i] != i then i else max(Node) endif) /\
    forall (step in Node where step < max(Node)) (walk[step + 1] = next[walk[step]]) /\
    (b <-> (
      forall (x in xs) (x in Node) /\
      forall (i, j in Node where i < j) (xs[i] != xs[j]) /\
      forall (i in Node) (xs[i] = i \/ exists (met in walk) (met = i))
    ))
  endif;
