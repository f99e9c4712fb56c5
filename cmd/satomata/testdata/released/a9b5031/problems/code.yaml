kind: commafree
version: 1
length: 3
alphabet: "012"
size: 4
