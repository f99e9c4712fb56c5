include "fzn_regular.mzn";

% The symbols are shifted to start at 1.
predicate fzn_regular_set(array [int] of var int: xs, int: Q, set of int: S, array [int, int] of int: d, int: q0, set of int: F) =
  fzn_regular([x + 1 - min(S) | x in xs], Q, card(S), array2d(1..Q, 1..card(S), d), q0, F);

predicate fzn_regular(array [int] of var int: xs, int: Q, set of int: S, array [int, int] of int: d, int: q0, set of int: F) =
  fzn_regular_set(xs, Q, S, d, q0, F);
