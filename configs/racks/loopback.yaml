format: 1
name: loopback
about: The codes, with a button for each that a wire from its output pin presses
include: [codes]
parts:
  IN75: {type: button}
  IN180: {type: button}
  IN220: {type: button}
