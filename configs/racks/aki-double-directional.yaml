format: 1
name: aki-double-directional
about: The AKI on double track, following the direction that is set
include: [units/aki]
use:
  - {unit: aki, tracks: 2, working: set-direction}
scenarios:
  eastbound: ['TRAIN:RUN "2",EAST,125,200', 'TIME:WAIT 70']
  westbound: ['TRAIN:RUN "1",WEST,125,200', 'TIME:WAIT 70']
requires:
  - {name: track 1 covered, when: 2T is OCCUPIED, then: XR is DOWN, within: 1 s}
  - {name: track 2 covered, when: 3T is OCCUPIED, then: XR is DOWN, within: 1 s}
