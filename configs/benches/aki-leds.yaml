format: 1
name: aki-leds
about: For `aki` - LEDs, a buzzer and a button per section, on a breadboard
boards:
  pi: {type: gpio}
outputs:
  pi.17: 1/1FG
  pi.27: 1/2FG
  pi.22: 1/3FG
  pi.23: 2/1FG
  pi.24: 2/2FG
  pi.25: 2/3FG
  pi.18: 1/BELL
  pi.12: XR
inputs:
  pi.5: {part: 1T, active: low}
  pi.6: {part: 2T, active: low}
  pi.13: {part: 3T, active: low}
