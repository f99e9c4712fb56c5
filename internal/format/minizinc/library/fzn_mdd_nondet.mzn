predicate fzn_mdd_nondet(array [int] of var int: xs, int: N, array [int] of int: level, int: E, array [int] of int: from, array [int] of set of int: label, array [int] of int: to);
