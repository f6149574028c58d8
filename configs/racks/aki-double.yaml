format: 1
name: aki-double
about: The AKI on double track with one direction a track, and a hand switch
include: [units/aki, units/aki-checks]
use:
  - {unit: aki, tracks: 2, working: one-way}
  - {unit: aki-warning-checks, train: 570BT is OCCUPIED or 571BT is OCCUPIED or HS is ON}
scenarios:
  eastbound: ['TRAIN:RUN "1",EAST,125,200', 'TIME:WAIT 40']
  westbound: ['TRAIN:RUN "2",WEST,125,200', 'TIME:WAIT 40']
  hand switch: ['SET "HS",ON', 'TIME:WAIT 4']
accepts:
  - {fault: WELD HS 12-11, reason: One ordinary switch contact gives the warning for wrong-line running}
