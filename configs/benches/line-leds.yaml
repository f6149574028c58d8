format: 1
name: line-leds
about: For `line` - LEDs for the signals, the AKI and the cab, the cab's sounds and buttons, and four code outputs
boards:
  pi: {type: gpio}
  hat: {type: waveshare-8}
  lineside: {type: mcp23017, address: 0x20}
  cab: {type: mcp23017, address: 0x21}
outputs:
  # Each relay is held up while its red lamp is out, so a loss of control shows red. They do not depend on the I2C bus.
  hat.1: {part: 101/R, state: DARK, fit: red led on back contact}
  hat.2: {part: 103/R, state: DARK, fit: red led on back contact}
  hat.3: {part: 105/R, state: DARK, fit: red led on back contact}
  hat.4: {part: 107/R, state: DARK, fit: red led on back contact}
  hat.5: {part: 109/R, state: DARK, fit: red led on back contact}
  hat.6: {part: 111/R, state: DARK, fit: red led on back contact}
  hat.7: {part: X1/XR, fit: 'red led on back contact, danger at the crossing'}
  lineside.A0: 101/Y
  lineside.A1: 101/G
  lineside.A2: 103/Y
  lineside.A3: 103/G
  lineside.A4: 105/Y
  lineside.A5: 105/G
  lineside.A6: 107/Y
  lineside.A7: 107/G
  lineside.B0: 109/Y
  lineside.B1: 109/G
  lineside.B2: 111/Y
  lineside.B3: 111/G
  lineside.B4: X1/1/1FG
  lineside.B5: X1/1/2FG
  lineside.B6: X1/1/3FG
  lineside.B7: X1/1/BELL
  cab.A0: CAB/GREEN
  cab.A1: CAB/YELLOW13
  cab.A2: CAB/YELLOW8
  cab.A3: CAB/YELLOW6
  cab.A4: CAB/YELLOW
  cab.A5: CAB/BLUE
  cab.A6: CAB/WHITE
  cab.A7: CAB/RED
  cab.B0: CAB/GONG
  cab.B1: CAB/REMBEL
  cab.B2: CAB/LOSBEL
  cab.B3: CAB/BUZZER
  # Codes would wear a relay out in hours, and the bus would delay their edges, so they have header pins.
  pi.17: {part: 101/CT96 54-55, fit: 'led, code 96'}
  pi.27: {part: 109/CT180 54-55, fit: 'led, code 180'}
  pi.22: {part: 111/CT220 54-55, fit: 'led, code 220'}
  pi.23: {part: 107BTECR, fit: 'led, the code in the rails of 107BT'}
inputs:
  pi.4: CAB/POWER
  pi.7: CAB/BRAKE
  pi.8: CAB/RELEASE
  pi.9: CAB/ATTENTION
  pi.10: CAB/BD
  pi.11: CAB/ACKNOWLEDGE
  pi.12: {part: 103AT, fit: 'switch, a shunt before the crossing'}
  pi.18: {part: 107BT, fit: 'switch, a shunt before signal 109'}
  pi.24: {part: 109AT, fit: 'switch, a shunt beyond signal 109'}
  pi.25: {part: 111/S, fit: 'switch, closed to clear signal 111'}
