format: 1
name: atb-section-loop
about: A short ATB section with a loop cable between two long ones; switch PRECODE off, and a pulse goes missing
include: [units/atb-track, units/cab]
buses: [BB12, BN12, F220]
tracks: {1: [1T, 2T, 3T]}
parts:
  BAT: {type: battery, volts: 12, ohms: 0.05}
  CT: {type: code_transmitter, rate: 220}
  PRECODE: {type: switch, initial: ON}
  1TECR: {type: relay, model: CR}
  2TECR: {type: relay, model: CR}
  3TECR: {type: relay, model: CR}
circuits:
  code:
    - BAT.1, BB12
    - BAT.2, BN12
    - BB12, CT, BN12
    - BB12, CT 54-55, F220
    - F220, 1TR 32-31, 1TECR, BN12
    - F220, 2TR 32-31, 2TECR, BN12
    - F220, 1TR 35-34, PRECODE, 2TECR.1
    - F220, 3TR 32-31, 3TECR, BN12
use:
  - {unit: cab, track: 1}
  - {unit: atb-track-supply, name: L}
  - {unit: atb-track, name: 1T, length: 300, supply: L}
  - {unit: atb-track-loop, name: 2T, length: 30, supply: L, polarity: -1}
  - {unit: atb-track, name: 3T, length: 300, supply: L}
requires:
  - {name: train detected in 1T, when: 1T is OCCUPIED, then: 1TPR is DOWN, within: 1 s}
  - {name: train detected in 2T, when: 2T is OCCUPIED, then: 2TPR is DOWN, within: 1 s}
  - {name: train detected in 3T, when: 3T is OCCUPIED, then: 3TPR is DOWN, within: 1 s}
scenarios:
  eastbound: ['TRAIN:RUN "1",EAST,60,100', 'TIME:WAIT 48']
accepts:
  - {fault: SHORT 2T/W.1 2T/W.2, reason: Without its series resistor no track circuit can be shunted}
