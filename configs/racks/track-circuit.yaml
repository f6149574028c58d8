format: 1
name: track-circuit
about: Three DC track circuits of alternating polarity, and a lamp that shows the block clear
include: [units/track-circuit]
buses: [BB12, BN12]
parts:
  BAT: {type: battery, volts: 12, ohms: 0.01}
  HR: {type: relay, model: K-1000}
  CLEAR: {type: lamp, volts: 12, watts: 5, colour: green}
  OCCUPIED: {type: lamp, volts: 12, watts: 5, colour: red}
circuits:
  supply:
    - BAT.1, BB12
    - BAT.2, BN12
  block:
    - BB12, 1TR 15-16, 2TR 15-16, 3TR 15-16, HR, BN12
    - BB12, HR 12-13, CLEAR, BN12
    - BB12, HR 12-11, OCCUPIED, BN12
tracks:
  1: [1T, 2T, 3T]
use:  # each resistor as `rack adjust` gives it; each relay is at the end where an eastbound train enters
  - {unit: dc-track-circuit, name: 1T, length: 1000, series: 1.646}
  - {unit: dc-track-circuit, name: 2T, length: 700, series: 2.166, reversed: 1}
  - {unit: dc-track-circuit, name: 3T, length: 300, series: 3.265}
requires:
  - {name: 1T covered, when: 1T is OCCUPIED, then: CLEAR is DARK, within: 1 s}
  - {name: 2T covered, when: 2T is OCCUPIED, then: CLEAR is DARK, within: 1 s}
  - {name: 3T covered, when: 3T is OCCUPIED, then: CLEAR is DARK, within: 1 s}
scenarios:
  eastbound: ['TRAIN:RUN "1",EAST,100,200', 'TIME:WAIT 90']
  westbound: ['TRAIN:RUN "1",WEST,100,200', 'TIME:WAIT 90']
  wagon left behind: ['TRAIN:RUN "1",EAST,100,200', 'TIME:WAIT 50', 'TRAIN:UNCOUPLE "1",15', 'TIME:WAIT 60']
