format: 1
name: block-single-cut
about: Line wires with one contact in one core, which a fault in the cable can bridge
lines:
  1:
    variant: line-relays
    scheme: A
    blocks: [1800 m]
