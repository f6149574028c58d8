format: 1
name: track-circuit-ac
about: Three double-rail AC track circuits with impedance bonds, motor relays and traction current
include: [units/ac-track-circuit]
buses: [BB12, BN12]
parts:
  BAT: {type: battery, volts: 14, ohms: 0.0084}
tracks:
  1: [1T, 2T, 3T]
use:
  - {unit: ac-supply}
  - {unit: ac-track-circuit, name: 1T, length: 1000, polarity: 1}
  - {unit: ac-track-circuit, name: 2T, length: 2000, polarity: -1}
  - {unit: ac-track-circuit, name: 3T, length: 600, polarity: 1}
  - {unit: ac-bond-link, west: 1T, east: 2T}
  - {unit: ac-bond-link, west: 2T, east: 3T}
  - {unit: ac-track-repeater, name: $(n)T, repeat: {n: 1..3}}
  - {unit: traction, from: 1T/ZW.3, to: 3T/ZE.3}
circuits:
  DC supply:
    - BAT.1, BB12
    - BAT.2, BN12
requires:
  - {name: 1T detected, when: 1T is OCCUPIED, then: 1TR is DOWN and 1TPR is DOWN, within: 1 s}
  - {name: 2T detected, when: 2T is OCCUPIED, then: 2TR is DOWN and 2TPR is DOWN, within: 1 s}
  - {name: 3T detected, when: 3T is OCCUPIED, then: 3TR is DOWN and 3TPR is DOWN, within: 1 s}
scenarios:
  eastbound: ['SET "TRACTION",ON', 'TRAIN:RUN "1",EAST,125,200', 'TIME:WAIT 120']
  westbound: ['WEATHER DRY', 'TRAIN:RUN "1",WEST,125,200', 'TIME:WAIT 120']
