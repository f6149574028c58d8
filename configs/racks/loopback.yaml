format: 1
name: loopback
about: The codes, with a button for each that a wire from its output pin presses, and a decoder for a pin
include: [codes]
parts:
  IN75: {type: button}
  IN180: {type: button}
  IN220: {type: button}
  DEC: {type: code_decoder, ohms: 400, pick_up: 16 mA}
circuits:
  decoder:            # on a bench that gives it an input, it listens to that instead
    - B12, CT220 64-65, DEC, N12
requires:
  - {name: no code 220 heard while switched off, when: S220 is OFF, then: DEC is NONE, within: 3.5 s}
  - {name: no other code heard, when: S220 is ON, then: DEC is 220 or DEC is NONE}
