% Over a long horizon, the standard one gives a load to a task that takes no time.
predicate fzn_cumulative_reif(array [int] of var int: start, array [int] of var int: duration, array [int] of var int: resource, var int: capacity, var bool: b) =
  let {
    set of int: Task = {i | i in index_set(start) where ub(duration[i]) > 0 /\ ub(resource[i]) > 0};
    int: longest_horizon = 5000;
    % The load is greatest when some task starts.
    array [int] of var int: starts = [start[i] | i in Task];
    bool: is_short = card(Task) > 0 /\ forall (s in starts) (has_bounds(s)) /\ ub_array(starts) - lb_array(starts) <= longest_horizon;
    array [int] of var int: moments = if is_short then [t | t in lb_array(starts)..ub_array(starts)] else starts endif;
  } in
  b <-> (
    (length(start) = 0 \/ capacity >= 0) /\
    forall (t in moments) (sum (i in Task) ((start[i] <= t /\ t < start[i] + duration[i]) * resource[i]) <= capacity)
  );
