format: 1
name: loopback
about: For `loopback` - each code's pin wired to an input through 1 kilohm
boards:
  pi: {type: gpio, jumpers: [17-5, 27-6, 22-13, 23-26]}
outputs:
  pi.17: CT75 54-55
  pi.27: CT180 54-55
  pi.22: CT220 54-55
  pi.23: CT220 64-65
inputs:
  pi.5: {part: IN75, active: high, debounce: 0}
  pi.6: {part: IN180, active: high, debounce: 0}
  pi.13: {part: IN220, active: high, debounce: 0}
  pi.26: {part: DEC, active: high, debounce: 0}
