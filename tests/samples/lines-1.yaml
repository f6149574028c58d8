# Every key of `lines` in format 1. This file must never need a change.
format: 1
lines:
  A:
    variant: atb
    speed: 140 km/h
    code: 96
    beyond: 75
    station: none
    acknowledge: no
    blocks: [1500, 2 x 1200 m]
    first_signal: 101
    approach: 1000 m
    run_out: 600 m
    overlap: 0
    longest_section: 1000 m
    signals:
      107: {green: 180, yellow: 220, red: none}
    crossings: [{at: 3100, name: ROAD, warning: 23 s, island: 30 m}]
    points: [{at: 1200, name: W7, turnout: "1:15"}]
  B:
    variant: line-relays
    sections: [1000, 900, 900, 900]
    signals:
      201: {at: 1000, facing: east, distant: 600 m}
      203: 2800
    scheme: C
    track_relay: K-4
    entry: half-automatic
    exit: station
    bell: last-block
    current: dc
    working: open
    heads: semaphore
    thermal: yes
    distant: 800 m
  C:
    variant: cascade
    blocks: [1800]
    first_signal: 301
    distants: polarised
  D:
    variant: track-polarity
    blocks: [1500]
    first_signal: 401
