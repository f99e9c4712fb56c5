kind: part
version: 1
split: "7993948d5a31c266"
source: "pairs.yaml"
number: 1
of: 3
decide: true
bound: 9
cube: [{cell: "starts 0", is: 0}]
problem:
  - "kind: commafree"
  - "version: 1"
  - "length: 2"
  - "alphabet: \"01234\""
