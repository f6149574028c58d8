format: 1
name: aki
about: The AKI level crossing on single track, for 125 km/h
include: [units/aki, units/aki-checks]
use:
  - {unit: aki, speed: 125 km/h}
  - {unit: aki-single-track-checks}
scenarios:
  eastbound: ['TRAIN:RUN "1",EAST,125,200', 'TIME:WAIT 56']
  westbound: ['TRAIN:RUN "1",WEST,125,200', 'TIME:WAIT 56']
  # To keep the rest short, their engines are put down 10 m from the road's section.
  second train eastbound:               # one follows while the first is in 3T, and one comes back when both have gone
    - TRAIN:PLACE "1",EAST,14,"1T"; :TIME:WAIT 3; :TRAIN:SPEED "1",125; :TIME:WAIT 4
    - TRAIN:PLACE "1",EAST,14,"1T"; :TIME:WAIT 3; :TRAIN:REMOVE "1",1; :TIME:WAIT 3; :TRAIN:SPEED "1",125; :TIME:WAIT 4
    - TRAIN:REMOVE "1"; :TIME:WAIT 3
    - TRAIN:PLACE "1",WEST,14,"3T"; :TIME:WAIT 3; :TRAIN:SPEED "1",125; :TIME:WAIT 1
  second train westbound:
    - TRAIN:PLACE "1",WEST,14,"3T"; :TIME:WAIT 3; :TRAIN:SPEED "1",125; :TIME:WAIT 4
    - TRAIN:PLACE "1",WEST,14,"3T"; :TIME:WAIT 3; :TRAIN:REMOVE "1",1; :TIME:WAIT 3; :TRAIN:SPEED "1",125; :TIME:WAIT 4
    - TRAIN:REMOVE "1"; :TIME:WAIT 3
    - TRAIN:PLACE "1",EAST,14,"1T"; :TIME:WAIT 3; :TRAIN:SPEED "1",125; :TIME:WAIT 1
  3TR recovers as a train enters:       # the case for 2TSR
    - PARAMETER "3T/W",ohms,20; :TIME:WAIT 2; :PARAMETER "3T/W",ohms,1.2
    - TRAIN:PLACE "1",EAST,14,"1T"; :TIME:WAIT 5; :TRAIN:SPEED "1",125; :TIME:WAIT 1
  1TR recovers as a train enters:
    - PARAMETER "1T/W",ohms,20; :TIME:WAIT 2; :PARAMETER "1T/W",ohms,1.2
    - TRAIN:PLACE "1",WEST,14,"3T"; :TIME:WAIT 5; :TRAIN:SPEED "1",125; :TIME:WAIT 1
  2TR picks up before 1TR:              # the case for slow direction relays
    - PARAMETER "1TR",operate,1.24
    - TRAIN:PLACE "1",EAST,14,"1T"; :TIME:WAIT 3; :TRAIN:SPEED "1",125; :TIME:WAIT 8
  2TR picks up before 3TR:
    - PARAMETER "3TR",operate,1.24
    - TRAIN:PLACE "1",WEST,14,"3T"; :TIME:WAIT 3; :TRAIN:SPEED "1",125; :TIME:WAIT 8
