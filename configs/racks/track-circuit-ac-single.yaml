format: 1
name: track-circuit-ac-single
about: Two single-rail AC track circuits, one of 100 m and one of 500 m with a balance impedance
include: [units/ac-track-circuit]
buses: [BB12, BN12]
parts:
  BAT: {type: battery, volts: 14, ohms: 0.0084}
tracks:
  1: [1T, 2T]
use:
  - {unit: ac-supply}
  - {unit: ac-single-rail, name: 1T, length: 100, polarity: 1}
  - {unit: ac-single-rail-balanced, name: 2T, length: 500, polarity: -1}
  - {unit: ac-track-repeater, name: $(n)T, repeat: {n: 1..2}}
  - {unit: traction, from: 1T.2, to: 2T.4}
circuits:
  DC supply:
    - BAT.1, BB12
    - BAT.2, BN12
  traction return:
    - 1T.4, 2T.2
requires:
  - {name: 1T detected, when: 1T is OCCUPIED, then: 1TR is DOWN and 1TPR is DOWN, within: 1 s}
  - {name: 2T detected, when: 2T is OCCUPIED, then: 2TR is DOWN and 2TPR is DOWN, within: 1 s}
scenarios:
  eastbound: ['SET "TRACTION",ON', 'TRAIN:RUN "1",EAST,80,200', 'TIME:WAIT 45']
  westbound: ['WEATHER DRY', 'TRAIN:RUN "1",WEST,80,200', 'TIME:WAIT 45']
