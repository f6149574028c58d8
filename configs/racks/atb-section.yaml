format: 1
name: atb-section
about: A double-rail ATB section, coded both ways, whose code current has yet to be set
include: [units/atb-track, units/cab]
buses: [BB12, BN12, F120]
tracks: {1: [1T]}
parts:
  BAT: {type: battery, volts: 12, ohms: 0.05}
  CT: {type: code_transmitter, rate: 120}
  EL: {type: link}
  WL: {type: link}
  1TECR: {type: relay, model: CR}
  1TWCR: {type: relay, model: CR}
circuits:
  code:
    - BAT.1, BB12
    - BAT.2, BN12
    - BB12, CT, BN12
    - BB12, CT 54-55, F120
    - F120, 1TR 32-31, EL, 1TECR, BN12
    - F120, 1TR 35-34, WL, 1TWCR, BN12
use:
  - {unit: cab, track: 1}
  - {unit: atb-track-supply, name: EAST}
  - {unit: atb-track-supply, name: WEST}
  - {unit: atb-track, name: 1T, length: 450, supply: EAST, west_supply: WEST, westward: yes, code_volts: 5, load: passed}
requires:
  - {name: train detected, when: 1T is OCCUPIED, then: 1TPR is DOWN, within: 1 s}
scenarios:
  eastbound: ['TRAIN:RUN "1",EAST,130,200', 'TIME:WAIT 35']
  westbound: ['TRAIN:RUN "1",WEST,130,200', 'TIME:WAIT 35']
accepts:
  - {fault: SHORT 1T/W.1 1T/W.2, reason: Without its series resistor no track circuit can be shunted}
