format: 1
name: block-double-cut
about: The line of block-single-cut with a contact in both cores
lines:
  1:
    variant: line-relays
    scheme: C
    blocks: [1800 m]
