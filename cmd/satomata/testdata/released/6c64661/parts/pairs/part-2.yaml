kind: part
version: 1
split: "b24c527b5102759e"
source: "problems/pairs.yaml"
number: 2
of: 2
cube: [{cell: "starts 0", is_not: 0}]
problem:
  - "kind: commafree"
  - "version: 1"
  - "length: 2"
  - "alphabet: \"0123\""
  - "size: 5"
