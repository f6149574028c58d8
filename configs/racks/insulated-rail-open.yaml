format: 1
name: insulated-rail-open
about: An insulated rail on the obsolete open-circuit principle; a cut wire hides the train, so it fails `rack verify`
buses: [B, N]
parts:
  BAT: {type: battery, volts: 2}
  1T: {type: section, length: 30, ballast: 50}
  1T/W: {type: adjustable_resistor, ohms: 18, max: 20}
  1T/FEED: {type: cable, length: 600, area: 1.5}
  1TR: {type: relay, model: K-11}
  DANGER: {type: lamp, volts: 2, watts: 0.5, colour: red}
  CLEAR: {type: lamp, volts: 2, watts: 0.5, colour: green}
circuits:
  supply:
    - BAT.1, B
    - BAT.2, N
  insulated rail 1T:
    - B, 1T/W, 1TR, 1T/FEED 1-2, 1T.1
    - 1T.2, 1T/FEED 4-3, N
    - 1T.2, EARTH
  indication:
    - B, 1TR 12-13, DANGER, N
    - 1TR 12-11, CLEAR, N
tracks:
  1: [1T]
requires:
  - {name: never clear under a train, when: 1T is OCCUPIED, then: CLEAR is DARK, within: 1 s}
scenarios:
  eastbound: ['TRAIN:RUN "1",EAST,60,100', 'TIME:WAIT 15']
  westbound: ['TRAIN:RUN "1",WEST,60,100', 'TIME:WAIT 15']
