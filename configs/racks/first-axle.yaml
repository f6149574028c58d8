format: 1
name: first-axle
about: An insulated rail on direct current whose first axle frees a lock
include: [units/insulated-rail]
use:
  - {unit: axle-release, axle: first}
tracks:
  1: [1T]
requires:
  - {name: train detected, when: 1T is OCCUPIED, then: 1TR is DOWN, within: 1 s}
  - {name: free lock cuts the circuit, when: LOCK is UP, then: SECOND is DOWN, within: 1 s}
  - {name: only a train frees the lock, when: MAGNET is UP and LOCK is UP, then: 1T is OCCUPIED}
  - {name: locked until the train comes, when: 1T is OCCUPIED and 1TR is UP, then: LOCK is DOWN}
scenarios:
  eastbound: ['SET "LEVER",ON', 'TIME:WAIT 2', 'TRAIN:RUN "1",EAST,60,100', 'TIME:WAIT 15']
  westbound: ['SET "LEVER",ON', 'TIME:WAIT 2', 'TRAIN:RUN "1",WEST,60,100', 'TIME:WAIT 15']
