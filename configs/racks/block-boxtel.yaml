format: 1
name: block-boxtel
about: Automatic block without line wires on an electrified line
lines:
  1:
    variant: cascade
    current: ac
    blocks: [2 x 2500 m]
