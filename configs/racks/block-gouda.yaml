format: 1
name: block-gouda
about: Automatic block with line relays and semaphores, from a half-automatic signal to a station
lines:
  1:
    variant: line-relays
    blocks: [3 x 1800 m]
    entry: half-automatic
    exit: station
    bell: last-block
    track_relay: track-4-slow
    thermal: yes
