format: 1
include: [units/aki, units/aki-checks]
units:
  line-crossing:
    about: An AKI on a line's own track circuits, which the collecting relays WAR, XTPR and OAR sum up
    parameters:
      west:                 # front contacts of the repeaters of each approach, and of the island
      island:
      east:
      road:                 # the section under the road, and the road's place in it
      at:
      train:                # the condition under which a train is in an approach or on the island
    parts:
      WAR: {type: relay, model: B}
      XTPR: {type: relay, model: B}
      OAR: {type: relay, model: B}
    circuits:
      approaches:
        - BB12, $west, WAR, BN12
        - BB12, $island, XTPR, BN12
        - BB12, $east, OAR, BN12
    roads:
      - {section: $road, at: $at}
    use:
      - {unit: aki-cabinet}
      - {unit: aki-balance, west: WAR, road: XTPR, east: OAR, stick: TSR, enter: BB12, leave: "XR, BN12"}
      # After five minutes of warning XKTER silences the bells, as it should.
      - {unit: aki-warning-checks, train: ($train) and XR is DOWN and XKTER is UP}
