format: 1
name: stick
about: A stick relay with two buttons and a lamp, as a first circuit
buses: [B12, N12]
parts:
  BAT: {type: battery, volts: 12, ohms: 0.01}
  START: {type: button}
  STOP: {type: button}
  SR: {type: relay, ohms: 400, pick_up: 16 mA, drop_away: 8 mA, operate: 150 ms, release: 100 ms}
  R1: {type: resistor, ohms: 1.2}
  L1: {type: lamp, volts: 10.2, watts: 15}
circuits:
  supply:
    - BAT.1, B12
    - BAT.2, N12
  stick:
    - B12, STOP 12-11, START 12-13, SR, N12
    - STOP.11, SR 12-13, SR.1
    - B12, SR 15-16, R1, L1, N12
requires:
  - {name: STOP puts the lamp out, when: STOP is PRESSED, then: L1 is DARK, within: 0.5 s}
scenarios:
  start and stop: ['SET "START",PRESSED', 'TIME:WAIT 0.5', 'SET "START",RELEASED', 'TIME:WAIT 2',
                   'SET "STOP",PRESSED', 'TIME:WAIT 0.8', 'SET "STOP",RELEASED', 'TIME:WAIT 2']
accepts:
  - fault: [WELD STOP 12-11, STUCK STOP RELEASED, WELD SR 15-16, STUCK SR UP]
    reason: An ordinary button and an ordinary relay can weld and stick; this first circuit is no safety circuit
