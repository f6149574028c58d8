format: 1
units:
  aki-supply:
    about: Mains, the rectifier and its buffer battery, the two fuses and the ring feeders
    parameters:
      mains: {choices: [110, 220], default: 110}
    rings: [BB12, BN12]
    parts:
      MAINS: {type: mains, volts: $mains, ohms: 1}
      SK: {type: switch, initial: ON}
      GR: {type: rectifier, tap: $mains, volts: 16, ohms: 0.5}
      BAT: {type: lead_battery, cells: 7, capacity: 60 Ah}
      BK: {type: cable, length: 5, area: 16}
      F1: {type: fuse, amps: 20}
      F2: {type: fuse, amps: 20}
      27GH: &link {type: link}
      28GH: *link
      29GH: *link
      30GH: *link
    circuits:
      mains:
        - MAINS.1, SK 12-13, GR 3-4, SK 16-15, MAINS.2
      supply:
        - BAT.1, BK 1-2, 27GH, F1, 29GH, BB12
        - BAT.2, BK 3-4, 28GH, F2, 30GH, BN12
        - BAT.1, GR, BAT.2
