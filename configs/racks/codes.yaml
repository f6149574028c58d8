format: 1
name: codes
about: Code transmitters at 75, 180 and 220 pulses a minute, each with a switch and a lamp
buses: [B12, N12]
parts:
  BAT: {type: battery, volts: 12, ohms: 0.01}
  F1: {type: fuse, amps: 5}
circuits:
  supply:
    - BAT.1, F1, B12
    - BAT.2, N12
units:
  code:
    parameters:
      rate:
    parts:
      S$rate: {type: switch, initial: ON}
      CT$rate: {type: code_transmitter, rate: $rate}
      L$rate: {type: lamp, volts: 12, watts: 3}
    circuits:
      code $rate:
        - B12, S$rate, CT$rate, N12
        - B12, CT$rate 54-55, L$rate, N12
    requires:
      - {name: no code $rate while switched off, when: S$rate is OFF, then: L$rate is not FLASHING, within: 3 s}
    accepts:
      - {fault: WELD S$rate, requirement: no code $rate *, reason: One ordinary switch is all that stops the transmitter}
use:
  - {unit: code, repeat: {rate: [75, 180, 220]}, rate: $rate}
scenarios:
  off and on: ['TIME:WAIT 2', 'SET "S75",OFF', 'SET "S180",OFF', 'SET "S220",OFF', 'TIME:WAIT 4',
               'SET "S75",ON', 'SET "S180",ON', 'SET "S220",ON', 'TIME:WAIT 3']
