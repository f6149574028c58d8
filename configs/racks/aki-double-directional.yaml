format: 1
name: aki-double-directional
about: The AKI on double track, following the direction that is set
include: [units/aki, units/aki-checks]
use:
  - {unit: aki, tracks: 2, working: set-direction}
  - unit: aki-warning-checks
    train: 2T is OCCUPIED and 1DIR is OFF or 1T is OCCUPIED and 1DIR is ON or
      3T is OCCUPIED and 2DIR is ON or 4T is OCCUPIED and 2DIR is OFF
scenarios:
  eastbound: ['TRAIN:RUN "2",EAST,125,200', 'TIME:WAIT 40']
  westbound: ['TRAIN:RUN "1",WEST,125,200', 'TIME:WAIT 40']
  directions reversed:
    - SET "1DIR",ON; SET "2DIR",OFF; :TIME:WAIT 1
    - SET "1T",OCCUPIED; :TIME:WAIT 4; :SET "1T",CLEAR; :TIME:WAIT 3
    - SET "4T",OCCUPIED; :TIME:WAIT 4
requires:
  - {name: track 1 covered, when: 2T is OCCUPIED and 1DIR is OFF, then: XR is DOWN, within: 1 s}
  - {name: track 2 covered, when: 3T is OCCUPIED and 2DIR is ON, then: XR is DOWN, within: 1 s}
accepts:
  - fault: ["WELD ?DIR 12-11", "WELD ?DIR 12-13"]
    reason: The switch only stands in for the block's direction setting
