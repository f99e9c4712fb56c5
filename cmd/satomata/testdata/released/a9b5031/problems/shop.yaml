# A shop whose demand is kept in a spreadsheet.
kind: schedule
weeks: 7
demand: shop-demand.csv
shifts:
  Morning: {block: [2, 5]}
  Evening: {block: [2, 4]}
days_off: {name: free, block: [1, 3]}
work_block: [3, 6]
forbid: [[Evening, Morning]]
