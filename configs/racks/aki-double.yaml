format: 1
name: aki-double
about: The AKI on double track with one direction a track, and a hand switch
include: [units/aki]
use:
  - {unit: aki, tracks: 2, working: one-way}
scenarios:
  eastbound: ['TRAIN:RUN "1",EAST,125,200', 'TIME:WAIT 70']
  westbound: ['TRAIN:RUN "2",WEST,125,200', 'TIME:WAIT 70']
