kind: part
version: 2
split: "3dec6813e3841716"
source: "problems/misses.yaml"
number: 1
of: 1
decide: true
by_misses: true
problem:
  - "kind: commafree"
  - "version: 1"
  - "length: 2"
  - "alphabet: \"01234\""
  - "size: 9"
