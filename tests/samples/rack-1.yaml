# Every key of a rack file of format 1, but for `lines` and `station`. This file must never need a change.
format: 1
name: Sample works
about: Two stick relays from one unit, and a track circuit that covers a road
include: [units/track-circuit]
settle: 2 s
wire_ohms: 1 mΩ
buses: [BN12]
rings: [BB12]
parts:
  BAT: {type: battery, volts: "12,0 V", ohms: 0.01}
  CLEAR: {type: lamp, volts: 12, watts: 5, colour: green}
  SPARE: {type: switch}
circuits:
  supply:
    - BAT.1, BB12
    - BAT.2, BN12
  indication:
    - BB12, 1TPR 12-13, CLEAR, BN12
tracks:
  1: [1T]
roads:
  - {section: 1T, at: 15 m, posts: ROAD/}
neighbours:
  - [CLEAR.1, SPARE.1]
units:
  stick:
    about: A relay that holds itself
    parameters:
      coil:
      delay: {unit: s, min: 0.1, max: 10, default: 0.2, about: Its time to pick up}
      half: $(delay / 2)
      lamps: {whole: yes, min: 0, max: 1, default: 1}
      colour: {choices: [red, white], default: white}
    parts:
      START: {type: button}
      STOP: {type: button}
      SR: {type: relay, model: B, ohms: $coil, operate: $delay, release: $half}
    circuits:
      stick:
        - BB12, STOP 12-11, START 12-13, SR, BN12
        - STOP.11, SR 12-13, SR.1
    requires:
      - {name: stops, when: STOP is PRESSED, then: SR is DOWN, within: 1 s}
    accepts:
      - {fault: 'WELD STOP *', requirement: stops, reason: A button is no safety contact}
    use:
      - {unit: lamp, if: $lamps, colour: $colour}
      - {unit: lamp, if: not yes, colour: red}
  lamp:
    parameters: {colour: }
    parts:
      L: {type: lamp, volts: 12, watts: 1, colour: $colour}
    circuits:
      lamp:
        - BB12, SR 15-16, L, BN12
use:
  - {unit: dc-track-circuit, name: 1T, length: 300 m}
  - {unit: stick, prefix: S$n/, repeat: {n: 1..2}, coil: 400, delay: $(n / 4)}
requires:
  - name: train shown
    when: 1T is OCCUPIED or (SPARE is ON and not 1TR is UP)
    then: CLEAR is not LIT and not CLEAR is FLASHING
    within: 2 s
accepts:
  - {fault: ['WELD S1/STOP 12-11', 'WELD S2/STOP 12-11'], reason: As in the unit}
scenarios:
  train: ['TRAIN:RUN "1",EAST,72,100', 'TIME:WAIT 25']
  buttons:
    - SET "S1/START",PRESSED; SET "S2/START",PRESSED; TIME:WAIT 1
    - SET "S1/STOP",PRESSED; SET "S2/STOP",PRESSED; TIME:WAIT 2
