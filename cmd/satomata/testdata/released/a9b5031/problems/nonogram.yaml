# A nonogram with one solution. Each clue is a regular expression over a row or a column.
kind: model
variables:
  grid: {values: [o, X], rows: 5, columns: 5}
constraints:
  - regex: {vars: "grid[0,*]", match: "o* X o+ X o*"}
  - regex: {vars: "grid[1,*]", match: "X{5}"}
  - regex: {vars: "grid[2,*]", match: "X{5}"}
  - regex: {vars: "grid[3,*]", match: "o* X{3} o*"}
  - regex: {vars: "grid[4,*]", match: "o* X o*"}
  - regex: {vars: "grid[*,0]", match: "o* X{2} o*"}
  - regex: {vars: "grid[*,1]", match: "o* X{4} o*"}
  - regex: {vars: "grid[*,2]", match: "o* X{4} o*"}
  - regex: {vars: "grid[*,3]", match: "o* X{4} o*"}
  - regex: {vars: "grid[*,4]", match: "o* X{2} o*"}
