kind: part
version: 1
split: "460996297aff47f4"
source: "problems/sum.yaml"
number: 1
of: 3
cube: [{cell: "s[0]", is: 0}]
problem:
  - "kind: model"
  - "version: 1"
  - "variables:"
  - "  s: {values: [\"0\", \"1\", \"2\", \"3\", \"4\", \"5\"], shape: [3]}"
  - "constraints:"
  - "  - all_different: {vars: [\"s[0]\", \"s[1]\", \"s[2]\"]}"
  - "maximize: {vars: [\"s[0]\", \"s[1]\", \"s[2]\"]}"
