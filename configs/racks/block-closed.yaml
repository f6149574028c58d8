format: 1
name: block-closed
about: Closed block, in which a train clears each signal before it, with an AKI
lines:
  1:
    variant: line-relays
    working: closed
    blocks: [2 x 2500 m]
    approach: 2000 m
    crossings: [{at: 3000 m}]
