format: 1
name: aki
about: The AKI level crossing on single track, for 125 km/h
include: [units/aki]
use:
  - {unit: aki, speed: 125 km/h}
scenarios:
  eastbound: ['TRAIN:RUN "1",EAST,125,200', 'TIME:WAIT 70']
  westbound: ['TRAIN:RUN "1",WEST,125,200', 'TIME:WAIT 70']
