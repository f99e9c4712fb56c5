kind: model
variables:
  s: {values: 0..5, length: 3}
constraints:
  - all_different: {vars: s}
maximize: {vars: s}
