predicate float_in(var float: x, float: lo, float: hi) = x >= lo /\ x <= hi;

% MiniZinc makes x != c a gap between the two floats next to c, and then prints too few digits to show it.
predicate satomata_float_gap(var float: x, float: below, float: above) =
  if above - below <= 1e-15 * abs(above) + 1e-300 then
    float_lin_ne([1.0], [x], (below + above) / 2.0)
  else
    x <= below \/ x >= above
  endif;

predicate float_dom(var float: x, array [int] of float: ends) =
  length(ends) > 0 /\ float_in(x, ends[1], ends[length(ends)]) /\
  forall (i in 1..length(ends) div 2 - 1) (satomata_float_gap(x, ends[2 * i], ends[2 * i + 1]));
