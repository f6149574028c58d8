format: 1
name: codes-leds
about: For `codes` - one pin for each code, for an LED or a scope
boards:
  pi: {type: gpio}
outputs:
  pi.17: CT75 54-55
  pi.27: CT180 54-55
  pi.22: CT220 54-55
