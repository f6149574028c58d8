# Every key of a bench file of format 1, for rack-1.yaml. This file must never need a change.
format: 1
name: Sample bench
about: Header pins only
boards:
  pi: {type: gpio}
outputs:
  pi.17: CLEAR
  pi.27: 1TPR 12-11
  pi.22: {part: S1/SR, state: DOWN, active: low, fit: red LED}
inputs:
  pi.5: {part: 1T, active: low, safe: OCCUPIED, pull: up, debounce: 20 ms, fit: switch}
  pi.6: S1/START
relays:
  S2/SR:
    coil: {pin: pi.23, active: high, fit: 12 V relay}
    contact: {pin: pi.24, side: front, active: low, pull: up, debounce: 5 ms}
