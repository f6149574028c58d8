# What drops XR. Each track puts its contacts in the XR circuit, between `enter` and `leave`.
format: 1
include: [units/track-circuit]
units:
  aki-approach-section:
    about: A track circuit whose series resistor is lowered, if it is long, until its relay picks up on wet ballast
    parameters:
      name:
      length:
      wet: $(0.6 * 6000 / length)
      most: $((0.7 / 0.0715 - 4.5) * wet / (4.5 + wet) - 0.53 - 0.0002 * length)
    use:
      - {unit: dc-track-circuit, name: $name, length: $length, series: "$(min(1.2, round(100 * most) / 100))"}

  aki-balance:
    about: The balance circuit, which remembers a train's direction, and the two time relays that watch over it
    parameters:
      west:                 # the relays that tell of the two approaches and of the road
      road:
      east:
      stick:
      enter:
      leave:
      tag: {default: ""}
      esr: $(tag)ESR
      wsr: $(tag)WSR
    parts:
      $esr: {type: relay, model: B-slow}
      $wsr: {type: relay, model: B-slow}
      $stick: {type: relay, model: B}
      $(tag)1TER: {type: relay, model: mercury-timer}
      $(tag)2TER: {type: relay, model: mercury-timer}
    circuits:
      XR:
        - $enter, $west 12-13, $road 12-13, $east 12-13, $(tag)1TER 5-4, $(tag)2TER 5-4, $leave
        - $west.12, $wsr 23-24, $west.13
        - $east.12, $esr 23-24, $east.13
      $(tag)balance circuit:
        - BB12, $east 33-32, $west 32-31, $wsr 32-31, $esr, BN12
        - BB12, $road 35-34, $esr 12-13, $esr.1
        - BB12, $west 33-32, $east 32-31, $esr 32-33, $stick 25-26, $esr.1
        - BB12, $west 33-32, $east 32-31, $esr 32-31, $wsr, BN12
        - BB12, $road 35-34, $wsr 12-13, $wsr.1
        - BB12, $east 33-32, $west 32-31, $wsr 32-33, $stick 23-24, $wsr.1
        - BB12, $esr 15-16, $road 22-21, $stick, BN12
        - BB12, $wsr 15-16, $road.22
        - $road.22, $stick 12-13, $stick.1
      $(tag)supervision:
        - BB12, $esr 22-21, $wsr 22-21, $west 15-16, $road 15-16, $east 15-16, $(tag)1TER, BN12
        - $(tag)1TER.1, $(tag)2TER, BN12

  aki-balanced-track:
    parameters:
      n:
      approach:
      island:
      enter:
      leave:
      tag: {default: ""}
      west: $(3 * n - 2)T
      road: $(3 * n - 1)T
      east: $(3 * n)T
    tracks:
      $n: [$west, $road, $east]
    roads:
      - {section: $road}
    requires:
      - {name: $(tag)island covered, when: $road is OCCUPIED, then: XR is DOWN, within: 1 s}
    use:
      - {unit: aki-approach-section, name: $west, length: $approach}
      - {unit: dc-track-circuit, name: $road, length: $island, ballast: 20}
      - {unit: aki-approach-section, name: $east, length: $approach}
      - unit: aki-balance
        west: $(west)PR
        road: $(road)PR
        east: $(east)PR
        stick: $(road)SR
        tag: $tag
        enter: $enter
        leave: $leave

  aki-both-ways:
    about: Trains may come from either side on each track, so each has a balance circuit
    parameters:
      tracks:
      approach:
      island:
    use:
      - {unit: aki-balanced-track, if: $(tracks == 1), n: 1, approach: $approach, island: $island,
         enter: BB12, leave: "XR, BN12"}
      - {unit: aki-balanced-track, if: $(tracks == 2), n: 1, approach: $approach, island: $island, tag: T1/,
         enter: BB12, leave: 4TPR.12}
      - {unit: aki-balanced-track, if: $(tracks == 2), n: 2, approach: $approach, island: $island, tag: T2/,
         enter: 4TPR.12, leave: "XR, BN12"}

  aki-one-way:
    about: Track 1 runs east and track 2 west. Each approach ends just past the road; HS drops XR for wrong-line running.
    parameters:
      tracks: {choices: [2]}
      approach:
      island:
    parts:
      HS: {type: switch}
    tracks:
      1: [570BT, 570CT]
      2: [571CT, 571BT]
    roads:
      - {section: 570BT, at: $(approach + island / 2)}
      - {section: 571BT, at: $(island / 2)}
    circuits:
      XR:
        - BB12, 570BTPR 12-13, 571BTPR 12-13, HS 12-11, XR, BN12
    requires:
      - {name: track 1 covered, when: 570BT is OCCUPIED, then: XR is DOWN, within: 1 s}
      - {name: track 2 covered, when: 571BT is OCCUPIED, then: XR is DOWN, within: 1 s}
    use:
      - {unit: aki-approach-section, repeat: {name: [570BT, 571BT]}, name: $name, length: $(approach + island)}
      - {unit: aki-approach-section, repeat: {name: [570CT, 571CT]}, name: $name, length: $approach}

  aki-direction-relays:
    about: Switch DIR sets a track's direction. Each direction's relay bridges the section that trains then leave by.
    parameters:
      n:
      west:
      east:
      initial:
    parts:
      $(n)DIR: {type: switch, initial: $initial}    # on is east
      $(n)EFR: {type: relay, model: B}
      $(n)WFR: {type: relay, model: B}
    circuits:
      direction:
        - BB12, $(n)DIR 12-13, $(n)WFR 12-11, $(n)EFR, BN12
        - BB12, $(n)DIR 12-11, $(n)EFR 12-11, $(n)WFR, BN12
      XR:
        - $west.12, $(n)WFR 23-24, $west.13
        - $east.12, $(n)EFR 23-24, $east.13

  aki-set-direction:
    about: The warning follows the direction that is set. The road lies in the section that trains normally come by.
    parameters:
      tracks: {choices: [2]}
      approach:
      island:
    tracks:
      1: [1T, 2T]
      2: [3T, 4T]
    roads:
      - {section: 2T, at: $(island / 2)}
      - {section: 3T, at: $(approach + island / 2)}
    circuits:
      XR:
        - BB12, 1TPR 12-13, 2TPR 12-13, 3TPR 12-13, 4TPR 12-13, XR, BN12
    use:
      - {unit: aki-approach-section, repeat: {name: [1T, 4T]}, name: $name, length: $approach}
      - {unit: aki-approach-section, repeat: {name: [2T, 3T]}, name: $name, length: $(approach + island)}
      - {unit: aki-direction-relays, n: 1, west: 1TPR, east: 2TPR, initial: OFF}
      - {unit: aki-direction-relays, n: 2, west: 3TPR, east: 4TPR, initial: ON}
