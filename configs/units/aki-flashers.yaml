format: 1
include: [units/aki-posts]
units:
  aki-xpak:
    about: The electronic flasher with EOR45. Lip c, behind R13 and R14, gives the relay 10 V on a battery of 14 V.
    parameters:
      cable:
      advance_lamps:
    parts:
      XPAK: {type: flasher, rate: 45, ohms: 1000, pick_up: 8 mA, drop_away: 7.5 mA}
      XPAK/R13: {type: resistor, ohms: 100}
      XPAK/R14: {type: resistor, ohms: 100}
      EOR45: {type: relay, model: B-flashing}
    circuits:
      flasher:
        - BB12, XPAK, BN12
        - BB12, XPAK 12-13, XPAK/R13, XPAK/R14, EOR45, BN12
    use:
      - {unit: aki-white-by-turns, n: 1, cable: $cable, heel: 15, feed: 16, return: 14}
      - {unit: aki-white-by-turns, n: 2, cable: $cable, heel: 35, feed: 34, return: 36}
      - {unit: aki-eor90, if: $advance_lamps}

  aki-eor90:
    about: The flasher of the advance lamps, which XR 22-21 spares while no train comes
    parts:
      XPAK90: {type: flasher, rate: 90, ohms: 1000, pick_up: 8 mA, drop_away: 7.5 mA}
      XPAK90/R13: {type: resistor, ohms: 100}
      XPAK90/R14: {type: resistor, ohms: 100}
      EOR90: {type: relay, model: B-flashing}
    circuits:
      flasher:
        - BB12, XR 22-21, XPAK90, BN12
        - BB12, XR 22-21, XPAK90 12-13, XPAK90/R13, XPAK90/R14, EOR90, BN12
    use:
      - {unit: aki-advance-lamp, n: 1, contact: EOR90 12-11}
      - {unit: aki-advance-lamp, n: 2, contact: EOR90 15-14}
      - {unit: aki-advance-lamp, n: 3, contact: EOR90 32-31}

  aki-mercury:
    about: The mercury flasher. One heater current works both its outputs, and XR 15-14 spares EOR45.
    parameters:
      cable:
      advance_lamps:
    parts:
      RV: {type: adjustable_resistor, ohms: 10, max: 100}
      F45: {type: flasher, rate: 45, ohms: 20, pick_up: 150 mA}
      F90: {type: flasher, rate: 90, ohms: 20, pick_up: 150 mA}
      EOR45: {type: relay, model: B-flashing}
    circuits:
      flasher:
        - BB12, RV, F45, F90, BN12
        - BB12, XR 15-14, F45 15-16, EOR45, BN12
    use:
      - {unit: aki-white-together, repeat: {n: 1..2}, n: $n, cable: $cable}
      - {unit: aki-advance-lamp, if: $advance_lamps, repeat: {n: 1..3}, n: $n, contact: F90 12-13}
