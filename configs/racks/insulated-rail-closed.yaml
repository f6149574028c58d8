format: 1
name: insulated-rail-closed
about: An insulated rail on the closed-circuit principle, 600 m from the signal box; a train drops the relay
include: [units/insulated-rail]
buses: [B, N]
parts:
  BAT: {type: battery, volts: 4}
  DANGER: {type: lamp, volts: 4, watts: 1, colour: red}
  CLEAR: {type: lamp, volts: 4, watts: 1, colour: green}
circuits:
  supply:
    - BAT.1, B
    - BAT.2, N
  indication:
    - B, 1TR 12-11, DANGER, N
    - 1TR 12-13, CLEAR, N
use:
  - {unit: insulated-rail}
tracks:
  1: [1T]
requires:
  - {name: never clear under a train, when: 1T is OCCUPIED, then: CLEAR is DARK, within: 1 s}
scenarios:
  eastbound: ['TRAIN:RUN "1",EAST,60,100', 'TIME:WAIT 15']
  westbound: ['TRAIN:RUN "1",WEST,60,100', 'TIME:WAIT 15']
