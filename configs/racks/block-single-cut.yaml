format: 1
name: block-single-cut
about: Line wires with one contact in one core, which a fault in the cable can bridge; unsafe on purpose, so `rack verify` fails it
lines:
  1:
    variant: line-relays
    scheme: A
    blocks: [1800 m]
