kind: necklace
version: 1
length: 8
colours: 2
up_to: [rotation, colours]
forbid: [["0", "0"]]
