format: 1
name: atb-section-yard
about: Two single-rail ATB sections that share an inverter, and change from 50 to 75 Hz for pre-coding
include: [units/atb-track-single, units/cab]
buses: [BB12, BN12, F120]
tracks: {1: [2T], 2: [4T]}
parts:
  BAT: {type: battery, volts: 12, ohms: 0.05}
  CT: {type: code_transmitter, rate: 120}
  APPROACH: {type: switch}                  # stands for a train in the section before the signal
units:
  road:
    about: The section behind a signal. The two signals lock each other out, so only one section is ever coded.
    parameters: {signal: , other: , length: , contact: }
    parts:
      CLEAR$signal: {type: switch}
      $(signal)HR: {type: relay, model: B}
      $(signal)VR: {type: relay, model: B}
      $(signal)TECR: {type: relay, model: CR}
    circuits:
      signal $signal:
        - BB12, CLEAR$signal, CLEAR$other 12-11, $(signal)HR, BN12
        - BB12, $(signal)HR 12-13, APPROACH $contact, $(signal)VR, BN12
        - F120, $(signal)HR 15-16, $(signal)TR 32-31, $(signal)TECR, BN12
        - $(signal)HR.16, $(signal)VR 23-24, $(signal)TECR.1
    accepts:
      - {fault: WELD CLEAR$signal, requirement: no code *, reason: The switch only stands in for the interlocking}
    use:
      - {unit: atb-track-changeover, name: $(signal)T/FEED, supply: YARD, relay: $(signal)VR, contact: 12}
      - {unit: atb-track-changeover, name: $(signal)T/LOCAL, supply: YARD, relay: $(signal)VR, contact: 15}
      - {unit: atb-track-single, name: $(signal)T, length: $length, supply: YARD, feed: $(signal)T/FEED, local: $(signal)T/LOCAL}
circuits:
  code:
    - BAT.1, BB12
    - BAT.2, BN12
    - BB12, CT, BN12
    - BB12, CT 54-55, F120
use:
  - {unit: cab, track: 1}
  - {unit: atb-track-supply, name: YARD}
  - {unit: road, signal: 2, other: 4, length: 80, contact: 12-13}
  - {unit: road, signal: 4, other: 2, length: 250, contact: 15-16}
requires:
  - {name: train detected in 2T, when: 2T is OCCUPIED, then: 2TPR is DOWN, within: 1 s}
  - {name: train detected in 4T, when: 4T is OCCUPIED, then: 4TPR is DOWN, within: 1 s}
  - {name: no code behind signal 2 at stop, when: CLEAR2 is OFF, then: 2TECR is not FLASHING, within: 2 s}
  - {name: no code behind signal 4 at stop, when: CLEAR4 is OFF, then: 4TECR is not FLASHING, within: 2 s}
scenarios:
  pre-coded: ['SET "CLEAR2",ON', 'SET "APPROACH",ON', 'TIME:WAIT 3', 'TRAIN:RUN "1",EAST,60,100', 'TIME:WAIT 14']
  from rest: ['SET "CLEAR4",ON', 'TRAIN:RUN "2",EAST,60,100', 'TIME:WAIT 25']
  past a signal at stop: ['TRAIN:RUN "1",EAST,60,100', 'TRAIN:RUN "2",EAST,60,100', 'TIME:WAIT 6']
