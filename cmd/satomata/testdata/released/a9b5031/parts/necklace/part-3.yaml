kind: part
version: 1
split: "b35243ab1d2b2d22"
source: "problems/necklace.yaml"
number: 3
of: 3
cube: [{cell: "bead 1", is: 0}, {cell: "bead 3", is_not: 0}]
problem:
  - "kind: necklace"
  - "version: 1"
  - "length: 8"
  - "colours: 2"
  - "up_to: [rotation, colours]"
  - "forbid: [[\"0\", \"0\"]]"
