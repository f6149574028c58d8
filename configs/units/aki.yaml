# The AKI level crossing, after Jooren's course book. docs/aki.md says how it works and which values are assumed.
format: 1
include: [units/track-circuit]
units:
  aki-post:
    about: One post. Each pair of lamps is in series, and the flasher shunts one of them through a resistor.
    parameters:
      n:
      red_resistor:
      white_resistor:
      bell_resistor:
      red_contact:          # EOR45's heel, and the terminals that go to the feed and to the return
      red_feed:
      red_return:
      white_contact:
      white_feed:
      white_return:
    parts:
      $n/1FG: &red {type: lamp, volts: 10.2, watts: 15, colour: red}
      $n/1BG: *red
      $n/2FG: *red
      $n/2BG: *red
      $n/3FG: &white {type: lamp, volts: 10.2, watts: 15, colour: white}
      $n/3BG: *white
      $n/BELL: {type: bell, ohms: 10}
      $red_resistor: {type: adjustable_resistor, ohms: 2.05, max: 10}
      $white_resistor: {type: adjustable_resistor, ohms: 4.1, max: 10}
      $bell_resistor: {type: adjustable_resistor, ohms: 6, max: 20}
    circuits:
      post $n:
        - BB12, XR 12-13, $n/3FG, $white_resistor, EOR45 $white_contact-$white_return, BN12
        - XR.13, EOR45 $white_feed-$white_contact, $white_resistor 2-1, $n/3BG, BN12
        - BB12, XR 12-11, EOR45 $red_feed-$red_contact, $red_resistor, $n/1FG, BN12
        - $red_resistor.2, $n/1BG, BN12
        - XR.11, $n/2FG, $red_resistor 2-1, EOR45 $red_contact-$red_return, BN12
        - XR.11, $n/2BG, $red_resistor.2
        - BB12, XR 32-31, XKTER 7-6, $bell_resistor, $n/BELL, BN12

  aki-warning:
    about: What XR works - the flasher, both posts and the bells' time relay
    parts:
      XPAK: {type: flasher, rate: 45, ohms: 1000, pick_up: 8 mA}
      EOR45: {type: relay, model: B-flashing}
      XKTER: {type: relay, model: agastat}
    circuits:
      flasher:
        - BB12, XPAK, BN12
        - BB12, XPAK 12-13, EOR45, BN12
      time relay:
        - BB12, XR 32-33, XKTER, BN12
    use:
      - unit: aki-post
        n: 1
        red_resistor: R1
        white_resistor: R2
        bell_resistor: R5
        red_contact: 12
        red_feed: 11
        red_return: 13
        white_contact: 15
        white_feed: 16
        white_return: 14
      - unit: aki-post      # front and back contacts exchanged, so that it flashes in antiphase
        n: 2
        red_resistor: R3
        white_resistor: R4
        bell_resistor: R6
        red_contact: 32
        red_feed: 33
        red_return: 31
        white_contact: 35
        white_feed: 34
        white_return: 36

  aki-balance:
    about: The balance circuit, which remembers a train's direction so that the section it leaves by gives no warning
    parts:
      XR: {type: relay, model: B}
      ESR: {type: relay, model: B-slow}
      WSR: {type: relay, model: B-slow}
      2TSR: {type: relay, model: B}
    circuits:
      XR:
        - BB12, 1TPR 12-13, 2TPR 12-13, 3TPR 12-13, XR, BN12
        - 1TPR.12, WSR 23-24, 1TPR.13
        - 3TPR.12, ESR 23-24, 3TPR.13
      balance circuit:
        - BB12, 3TPR 33-32, 1TPR 32-31, WSR 32-31, ESR, BN12
        - BB12, 2TPR 35-34, ESR 12-13, ESR.1
        - BB12, 1TPR 33-32, 3TPR 32-31, ESR 32-33, 2TSR 25-26, ESR.1
        - BB12, 1TPR 33-32, 3TPR 32-31, ESR 32-31, WSR, BN12
        - BB12, 2TPR 35-34, WSR 12-13, WSR.1
        - BB12, 3TPR 33-32, 1TPR 32-31, WSR 32-33, 2TSR 23-24, WSR.1
        - BB12, ESR 15-16, 2TPR 22-21, 2TSR, BN12
        - BB12, WSR 15-16, 2TPR.22
        - 2TPR.22, 2TSR 12-13, 2TSR.1

  aki:
    about: A whole single-track crossing
    parameters:
      speed: {unit: km/h, min: 10, max: 200, default: 125}
      approach: {unit: m, min: 1, max: 3000, default: $(ceil(5 / 18 * speed * 23))}
      island: {unit: m, min: 10, max: 200, default: 30}
    buses: [BB12, BN12]
    parts:
      BAT: {type: battery, volts: 14, ohms: 0.0084}
      F1: {type: fuse, amps: 20}
      F2: {type: fuse, amps: 20}
    circuits:
      supply:
        - BAT.1, F1, BB12
        - BAT.2, F2, BN12
    tracks:
      1: [1T, 2T, 3T]
    use:
      - {unit: dc-track-circuit, name: 1T, length: $approach}
      - {unit: dc-track-circuit, name: 2T, length: $island, ballast: 20}
      - {unit: dc-track-circuit, name: 3T, length: $approach}
      - {unit: aki-balance}
      - {unit: aki-warning}
