% A rotating roster: all sequence rules as one automaton, and the demand as a
% global cardinality constraint on each weekday. The last symbol is the day off.
include "regular.mzn";
include "global_cardinality.mzn";

int: weeks; int: week; int: symbols; int: states;
int: memory;  % days after which the automaton has forgotten where it began
array[1..states, 1..symbols] of int: next;
array[1..week, 1..symbols] of int: demand;
int: rarest_day; int: rarest_symbol;

int: days = weeks * week;
array[0..days - 1] of var 1..symbols: roster;

% Reading on past the end applies the rules round the cycle.
constraint regular([roster[i mod days] | i in 0..days + memory - 1], states, symbols, next, 1, 1..states);
constraint forall(d in 1..week)(
  global_cardinality([roster[w * week + d - 1] | w in 0..weeks - 1], [s | s in 1..symbols], [demand[d, s] | s in 1..symbols]));
% Any roster can be turned by whole weeks until the first has the rarest duty.
constraint roster[rarest_day] = rarest_symbol;

solve :: restart_luby(250) :: int_search(roster, dom_w_deg, indomain_random) satisfy;
