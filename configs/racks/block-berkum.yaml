format: 1
name: block-berkum
about: Automatic block without line wires, with distants on polarised track relays
lines:
  1:
    variant: cascade
    blocks: [2 x 2500 m]
    distants: polarised
