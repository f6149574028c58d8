format: 1
name: aki
about: The AKI level crossing on single track, for 125 km/h
include: [units/aki]
use:
  - {unit: aki, speed: 125 km/h}
requires:
  - {name: island covered, when: 2T is OCCUPIED, then: XR is DOWN, within: 1 s}
scenarios:
  eastbound: ['TRAIN:RUN "1",EAST,125,200', 'TIME:WAIT 60']
  westbound: ['TRAIN:RUN "1",WEST,125,200', 'TIME:WAIT 60']
