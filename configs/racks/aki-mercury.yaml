format: 1
name: aki-mercury
about: The older AKI, with a mercury flasher, a mercury time relay and advance lamps
include: [units/aki]
use:
  - {unit: aki, flasher: mercury, timer: mercury, advance_lamps: yes, mains: 220}
scenarios:
  eastbound: ['TRAIN:RUN "1",EAST,125,200', 'TIME:WAIT 70']
  westbound: ['TRAIN:RUN "1",WEST,125,200', 'TIME:WAIT 70']
