format: 1
name: aki-pico
about: For `aki` - LEDs, a buzzer and a button per section, on a Pico at a laptop's USB port
boards:
  pico: {type: pico}
outputs:
  pico.2: {part: 1/1FG, fit: 'led, post 1 left'}
  pico.3: {part: 1/2FG, fit: 'led, post 1 right'}
  pico.4: {part: 1/3FG, fit: 'led, post 1 below'}
  pico.5: {part: 2/1FG, fit: 'led, post 2 left'}
  pico.6: {part: 2/2FG, fit: 'led, post 2 right'}
  pico.7: {part: 2/3FG, fit: 'led, post 2 below'}
  pico.8: 1/BELL
  pico.9: XR
inputs:
  pico.10: {part: 1T, active: low}
  pico.11: {part: 2T, active: low}
  pico.12: {part: 3T, active: low}
