# Eight queens, none attacking another. There are 92 solutions (OEIS A000170).
kind: model
variables:
  queen: {values: 1..8, length: 8}      # the row of the queen in each column
constraints:
  - all_different: {vars: queen}
  - all_different: {vars: queen, offsets: 0..7}
  - all_different: {vars: queen, offsets: [7, 6, 5, 4, 3, 2, 1, 0]}
