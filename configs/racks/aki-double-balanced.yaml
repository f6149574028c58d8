format: 1
name: aki-double-balanced
about: The AKI on double track with a balance circuit a track, and advance lamps
include: [units/aki]
use:
  - {unit: aki, tracks: 2, advance_lamps: yes}
scenarios:
  eastbound on 1: ['TRAIN:RUN "1",EAST,125,200', 'TIME:WAIT 70']
  westbound on 1: ['TRAIN:RUN "1",WEST,125,200', 'TIME:WAIT 70']
  eastbound on 2: ['TRAIN:RUN "2",EAST,125,200', 'TIME:WAIT 70']
  westbound on 2: ['TRAIN:RUN "2",WEST,125,200', 'TIME:WAIT 70']
