kind: schedule
version: 1
weeks: 5
shifts:
  d: {demand: 1, block: [2, 7]}
  e: {demand: 1, block: [2, 7]}
  "n": {demand: 1, block: [2, 7]}
days_off: {block: [2, 7]}
work_block: [2, 7]
forbid: [[d, e], [d, "n"], [e, d], [e, "n"], ["n", d], ["n", e]]
up_to: [rotation]
