format: 1
name: aki-double-balanced
about: The AKI on double track with a balance circuit a track, and advance lamps
include: [units/aki, units/aki-checks]
use:
  - {unit: aki, tracks: 2, advance_lamps: yes}
  - unit: aki-warning-checks
    train: 2T is OCCUPIED or 1T is OCCUPIED and T1/WSR is DOWN or 3T is OCCUPIED and T1/ESR is DOWN or
      5T is OCCUPIED or 4T is OCCUPIED and T2/WSR is DOWN or 6T is OCCUPIED and T2/ESR is DOWN
  - {unit: aki-road-checks, train: 2T is OCCUPIED or 5T is OCCUPIED}
  - {unit: aki-balance-welds, west: 1TPR, road: 2TPR, east: 3TPR, tag: T1/}
  - {unit: aki-balance-welds, west: 4TPR, road: 5TPR, east: 6TPR, tag: T2/}
  - {unit: aki-advance-lamp-load}
scenarios:
  eastbound on 1: ['TRAIN:RUN "1",EAST,125,200', 'TIME:WAIT 56']
  westbound on 1: ['TRAIN:RUN "1",WEST,125,200', 'TIME:WAIT 56']
  eastbound on 2: ['TRAIN:RUN "2",EAST,125,200', 'TIME:WAIT 56']
  westbound on 2: ['TRAIN:RUN "2",WEST,125,200', 'TIME:WAIT 56']
