% The run of an automaton on any word. State 0 is reached by a failed move, or by a number that is no symbol.

% A move is the place of a state and a symbol in a table that satomata_padded has made.
function array [int] of int: satomata_padded(array [int, int] of int: d) =
  let { set of int: States = index_set_1of2(d); set of int: Symbols = index_set_2of2(d) } in
  [if q in States /\ s in Symbols then d[q, s] else 0 endif | q in 0..max(States), s in min(Symbols) - 1..max(Symbols)];

% Requires that the states, from 0, and the moves be those of the word.
predicate satomata_run(array [int] of var int: word, array [int, int] of int: d, int: q0, array [int] of var int: states, array [int] of var int: moves) =
  let { set of int: Symbols = index_set_2of2(d); array [int] of int: target = satomata_padded(d) } in
  states[0] = q0 /\
  forall (i in index_set(word)) (
    moves[i] = 1 + states[i - 1] * (card(Symbols) + 1) + if word[i] in Symbols then word[i] - min(Symbols) + 1 else 0 endif /\
    states[i] = target[moves[i]]
  );
