kind: necklace
length: many
