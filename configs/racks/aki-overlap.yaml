# west  623AT | 623BT | 1XT | 623CT | 2XT | 623DT | 623ET  east, with the roads in 1XT and 2XT
format: 1
name: aki-overlap
about: Two crossings with overlapping approaches, whose time relays are set a minute apart
include: [units/aki, units/aki-checks]
tracks:
  1: [623AT, 623BT, 1XT, 623CT, 2XT, 623DT, 623ET]
units:
  overlapping-crossing:
    about: Its approaches have several sections, which the collecting relays WAR and OAR sum up
    parameters: {number: , delay: , road: , west: , east: , from_west: , from_east: }
    parts:
      WAR: {type: relay, model: B}
      OAR: {type: relay, model: B}
    circuits:
      approaches:
        - BB12, $west, WAR, BN12
        - BB12, $east, OAR, BN12
    roads:
      - {section: $road}
    requires:
      - {name: island covered, when: $road is OCCUPIED, then: XR is DOWN, within: 1 s}
    use:
      - {unit: aki-cabinet, number: $number, delay: $delay}
      - {unit: aki-balance, west: WAR, road: $(road)PR, east: OAR, stick: TSR, enter: BB12, leave: "XR, BN12"}
      - unit: aki-warning-checks
        train: $road is OCCUPIED or ($from_west) and WSR is DOWN or ($from_east) and ESR is DOWN
      - {unit: aki-road-checks, train: $road is OCCUPIED}
      - {unit: aki-balance-welds, west: WAR, road: $(road)PR, east: OAR}
use:
  - {unit: dc-track-circuit, name: 623AT, length: 430, plus: X1/BB12, minus: X1/BN12}
  - {unit: dc-track-circuit, name: 623BT, length: 370, plus: X1/BB12, minus: X1/BN12}
  - {unit: dc-track-circuit, name: 1XT, length: 30, ballast: 20, plus: X1/BB12, minus: X1/BN12}
  - {unit: dc-track-circuit, name: 623CT, length: 400, plus: X1/BB12, minus: X1/BN12}
  - {unit: dc-track-circuit, name: 2XT, length: 30, ballast: 20, plus: X2/BB12, minus: X2/BN12}
  - {unit: dc-track-circuit, name: 623DT, length: 370, plus: X2/BB12, minus: X2/BN12}
  - {unit: dc-track-circuit, name: 623ET, length: 430, plus: X2/BB12, minus: X2/BN12}
  - unit: overlapping-crossing
    prefix: X1/
    number: 1
    delay: 4 min
    road: 1XT
    west: 623ATPR 23-24, 623BTPR 23-24
    east: 623CTPR 23-24, 2XTPR 23-24, 623DTPR 23-24
    from_west: 623AT is OCCUPIED or 623BT is OCCUPIED
    from_east: 623CT is OCCUPIED or 2XT is OCCUPIED or 623DT is OCCUPIED
  - unit: overlapping-crossing
    prefix: X2/
    number: 2
    delay: 5 min
    road: 2XT
    west: 623BTPR 25-26, 1XTPR 25-26, 623CTPR 25-26
    east: 623DTPR 25-26, 623ETPR 25-26
    from_west: 623BT is OCCUPIED or 1XT is OCCUPIED or 623CT is OCCUPIED
    from_east: 623DT is OCCUPIED or 623ET is OCCUPIED
  - {unit: fault-loop, crossings: 2, length: 6 km}
scenarios:
  eastbound: ['TRAIN:RUN "1",EAST,125,200', 'TIME:WAIT 68']
  westbound: ['TRAIN:RUN "1",WEST,125,200', 'TIME:WAIT 68']
