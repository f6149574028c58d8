format: 1
name: aki-12v
about: For `aki` - 12 V lamps on transistors, and a real bell and a danger lamp on a Waveshare relay HAT
boards:
  pi: {type: gpio}
  hat: {type: waveshare-3}
outputs:
  # Flashing would wear a relay out in days, so the lamps have transistors.
  pi.17: {part: 1/1FG, fit: '12 V 5 W lamp, post 1 left'}
  pi.27: {part: 1/2FG, fit: '12 V 5 W lamp, post 1 right'}
  pi.22: {part: 1/3FG, fit: '12 V 5 W lamp, post 1 below'}
  pi.23: {part: 2/1FG, fit: '12 V 5 W lamp, post 2 left'}
  pi.24: {part: 2/2FG, fit: '12 V 5 W lamp, post 2 right'}
  pi.25: {part: 2/3FG, fit: '12 V 5 W lamp, post 2 below'}
  hat.1: {part: 1/BELL, fit: 12 V bell}
  # Held up while XR is. A train or a loss of control drops it, and its back contact shows danger.
  hat.2: {part: XR, fit: '12 V 5 W red lamp on back contact, danger'}
inputs:
  pi.5: {part: 1T, active: low}
  pi.6: {part: 2T, active: low}
  pi.13: {part: 3T, active: low}
