format: 1
name: aki-mercury
about: The older AKI, with a mercury flasher, a mercury time relay and advance lamps
include: [units/aki, units/aki-checks]
use:
  - {unit: aki, flasher: mercury, timer: mercury, advance_lamps: yes, mains: 220}
  - {unit: aki-single-track-checks}
  - {unit: aki-advance-lamp-load}
scenarios:
  eastbound: ['TRAIN:RUN "1",EAST,125,200', 'TIME:WAIT 56']
  westbound: ['TRAIN:RUN "1",WEST,125,200', 'TIME:WAIT 56']
accepts:
  - fault: [OPEN *F45*, OPEN F90, OPEN RV, OPEN XR 15-14, RESISTANCE F45 15-16 *, RESISTANCE XR 15-14 *, SHORT F45.*,
            STUCK F45 *, WELD F45 15-16]
    requirement: red flashes for a train
    reason: With the flasher stopped each post shows steady red, and the bells ring
  - fault: SHORT EOR45.1 EOR45.2
    requirement: a bell rings for a train
    reason: No resistor lies before this coil, so the fuse blows and all lamps go out
