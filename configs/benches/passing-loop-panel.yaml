format: 1
name: passing-loop-panel
about: For `passing-loop` - an NX panel of real buttons and LEDs, the six signals, and a shunt switch for each section
boards:
  pi: {type: gpio}
  hat: {type: waveshare-8}
  lineside: {type: mcp23017, address: 0x20}
  panel: {type: mcp23017, address: 0x21}
  track: {type: mcp23017, address: 0x22}
outputs:
  # Each relay is held up while its red lamp is out, so a loss of control shows red. They do not depend on the I2C bus.
  hat.1: {part: 2/R, state: DARK, fit: red led on back contact}
  hat.2: {part: 4/R, state: DARK, fit: red led on back contact}
  hat.3: {part: 6/R, state: DARK, fit: red led on back contact}
  hat.4: {part: 8/R, state: DARK, fit: red led on back contact}
  hat.5: {part: 10/R, state: DARK, fit: red led on back contact}
  hat.6: {part: 12/R, state: DARK, fit: red led on back contact}
  lineside.A0: 2/Y
  lineside.A1: 2/G
  lineside.A2: 4/Y
  lineside.A3: 4/G
  lineside.A4: 6/Y
  lineside.A5: 6/G
  lineside.A6: 8/Y
  lineside.A7: 8/G
  lineside.B0: 10/Y
  lineside.B1: 10/G
  lineside.B2: 12/Y
  lineside.B3: 12/G
  panel.A0: 2/RGE
  panel.A1: 2/YGE
  panel.A2: 4/RGE
  panel.A3: 4/YGE
  panel.A4: 6/RGE
  panel.A5: 6/YGE
  panel.A6: 8/RGE
  panel.A7: 8/YGE
  panel.B0: 10/RGE
  panel.B1: 10/YGE
  panel.B2: 12/RGE
  panel.B3: 12/YGE
  panel.B4: NORM/E
  panel.B5: BS/E
  panel.B6: AUT/E
  panel.B7: HERR/E
  track.A0: A2T/TE
  track.A1: 1T/TE
  track.A2: A4T/TE
  track.A3: A6T/TE
  track.A4: 3T/TE
  track.A5: A12T/TE
  track.A6: 1/NE
  track.A7: 1/RE
  track.B6: 3/NE
  track.B7: 3/RE
inputs:
  pi.4: NORM
  pi.7: BS
  pi.8: AUT
  pi.9: HERR
  pi.10: 2PB
  pi.11: 4PB
  pi.12: 6PB
  pi.17: 8PB
  pi.18: 10PB
  pi.22: 12PB
  pi.23: A2PB
  pi.24: A12PB
  track.B0: {part: A2T, fit: 'switch, a shunt'}
  track.B1: {part: 1T, fit: 'switch, a shunt'}
  track.B2: {part: A4T, fit: 'switch, a shunt'}
  track.B3: {part: A6T, fit: 'switch, a shunt'}
  track.B4: {part: 3T, fit: 'switch, a shunt'}
  track.B5: {part: A12T, fit: 'switch, a shunt'}
