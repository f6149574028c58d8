# Every key of `station` in format 1. This file must never need a change.
format: 1
lines:
  W:
    variant: atb
    blocks: [1500]
    run_out: 900
  E:
    variant: atb
    blocks: [1500]
    approach: 900
    first_signal: 201
station:
  wired: yes
  panel: integra
  release: 30 s
  atb: yes
  code: 120
  plan:
    - end 1, A2T 500, 2>, 1AT 80, 1A, 3BT 80, 3B, A6T 850, 6>, 6T 200, end 1
    - end 2, A4T 500, 4>, 1BT 80, 1B, 3AT 80, 3A, A8T 300, 8>, 8T 100, end 9
    - 1A, 1B
    - 3A, 3B
  points:
    1: {turnout: "1:15", throw: 3 s}
  signals:
    4: {automatic: no}
  ends:
    1: {west: W, east: E}
    9: {on_sight: yes}
  prefer:
    - {from: 2, to: 6, via: 1BT}
