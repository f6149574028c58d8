metadata: {title: aki on aki-12v}
tweak: {append: 'graph [ranksep=2.6 nodesep=0.15]'}
connectors:
  legend: {style: simple, show_name: false, type: aki on aki-12v, notes: 'This is no railway safety equipment.

      Never connect it to a real installation, or to mains.

      All flags of one name are one rail.

      Dashed lines are wires too.', bgcolor: '#FFF3C4'}
  Pi board:
    type: Raspberry Pi with its power supply
    show_name: true
    show_pincount: false
    pins: [6, 8, 10, 11, 13, 15, 16, 18, 22, 29, 31, 33, 39]
    pinlabels: [GND, BCM 14 TX, BCM 15 RX, BCM 17, BCM 27, BCM 22, BCM 23, BCM 24, BCM 25, BCM 5, BCM 6, BCM 13, GND]
  R1: {type: 1 kΩ resistor, show_name: true, style: simple}
  Q1:
    type: TIP120 NPN Darlington
    show_name: true
    show_pincount: false
    pins: [B, C, E]
    pinlabels: [base, collector, emitter]
  L1: {type: 12 V 5 W red lamp, show_name: true, notes: 1/1FG, bgcolor_title: '#D6EAF8', style: simple}
  rail1: {style: simple, show_name: false, type: +12 V, bgcolor: '#FFC9C2'}
  rail2: {style: simple, show_name: false, type: GND, bgcolor: '#D9D9D9'}
  R2: {type: 1 kΩ resistor, show_name: true, style: simple}
  Q2:
    type: TIP120 NPN Darlington
    show_name: true
    show_pincount: false
    pins: [B, C, E]
    pinlabels: [base, collector, emitter]
  L2: {type: 12 V 5 W red lamp, show_name: true, notes: 1/2FG, bgcolor_title: '#D6EAF8', style: simple}
  rail3: {style: simple, show_name: false, type: +12 V, bgcolor: '#FFC9C2'}
  rail4: {style: simple, show_name: false, type: GND, bgcolor: '#D9D9D9'}
  R3: {type: 1 kΩ resistor, show_name: true, style: simple}
  Q3:
    type: TIP120 NPN Darlington
    show_name: true
    show_pincount: false
    pins: [B, C, E]
    pinlabels: [base, collector, emitter]
  L3: {type: 12 V 5 W white lamp, show_name: true, notes: 1/3FG, bgcolor_title: '#D6EAF8', style: simple}
  rail5: {style: simple, show_name: false, type: +12 V, bgcolor: '#FFC9C2'}
  rail6: {style: simple, show_name: false, type: GND, bgcolor: '#D9D9D9'}
  R4: {type: 1 kΩ resistor, show_name: true, style: simple}
  Q4:
    type: TIP120 NPN Darlington
    show_name: true
    show_pincount: false
    pins: [B, C, E]
    pinlabels: [base, collector, emitter]
  L4: {type: 12 V 5 W red lamp, show_name: true, notes: 2/1FG, bgcolor_title: '#D6EAF8', style: simple}
  rail7: {style: simple, show_name: false, type: +12 V, bgcolor: '#FFC9C2'}
  rail8: {style: simple, show_name: false, type: GND, bgcolor: '#D9D9D9'}
  R5: {type: 1 kΩ resistor, show_name: true, style: simple}
  Q5:
    type: TIP120 NPN Darlington
    show_name: true
    show_pincount: false
    pins: [B, C, E]
    pinlabels: [base, collector, emitter]
  L5: {type: 12 V 5 W red lamp, show_name: true, notes: 2/2FG, bgcolor_title: '#D6EAF8', style: simple}
  rail9: {style: simple, show_name: false, type: +12 V, bgcolor: '#FFC9C2'}
  rail10: {style: simple, show_name: false, type: GND, bgcolor: '#D9D9D9'}
  R6: {type: 1 kΩ resistor, show_name: true, style: simple}
  Q6:
    type: TIP120 NPN Darlington
    show_name: true
    show_pincount: false
    pins: [B, C, E]
    pinlabels: [base, collector, emitter]
  L6: {type: 12 V 5 W white lamp, show_name: true, notes: 2/3FG, bgcolor_title: '#D6EAF8', style: simple}
  rail11: {style: simple, show_name: false, type: +12 V, bgcolor: '#FFC9C2'}
  rail12: {style: simple, show_name: false, type: GND, bgcolor: '#D9D9D9'}
  hat board:
    type: Waveshare RPi Relay Board (3 relays)
    show_name: true
    show_pincount: false
    pins: [relay 1 NO, relay 1 COM, relay 2 NC, relay 2 COM]
  rail13: {style: simple, show_name: false, type: +12 V, bgcolor: '#FFC9C2'}
  H1:
    type: 12 V bell
    show_name: true
    notes: 1/BELL
    bgcolor_title: '#D6EAF8'
    show_pincount: false
    pins: [+, −]
    pinlabels: [plus, minus]
  rail14: {style: simple, show_name: false, type: GND, bgcolor: '#D9D9D9'}
  D1:
    type: 1N4007 diode
    show_name: true
    notes: flyback for H1
    bgcolor_title: '#D6EAF8'
    show_pincount: false
    pins: [K, A]
    pinlabels: [cathode, anode]
  rail15: {style: simple, show_name: false, type: GND, bgcolor: '#D9D9D9'}
  rail16: {style: simple, show_name: false, type: +12 V, bgcolor: '#FFC9C2'}
  L7: {type: 12 V 5 W red lamp, show_name: true, notes: XR, bgcolor_title: '#D6EAF8', style: simple}
  rail17: {style: simple, show_name: false, type: GND, bgcolor: '#D9D9D9'}
  S1: {type: push button, show_name: true, notes: 1T, bgcolor_title: '#D6EAF8', style: simple}
  rail18: {style: simple, show_name: false, type: GND, bgcolor: '#D9D9D9'}
  S2: {type: push button, show_name: true, notes: 2T, bgcolor_title: '#D6EAF8', style: simple}
  rail19: {style: simple, show_name: false, type: GND, bgcolor: '#D9D9D9'}
  S3: {type: push button, show_name: true, notes: 3T, bgcolor_title: '#D6EAF8', style: simple}
  rail20: {style: simple, show_name: false, type: GND, bgcolor: '#D9D9D9'}
  G1:
    type: 12 V DC supply, short-circuit-proof, 5 A or more
    show_name: true
    show_pincount: false
    pins: [+, −]
    pinlabels: [plus, minus]
  F1: {type: 5 A slow fuse in a holder, show_name: true, style: simple}
  S4: {type: on-off switch for 5 A, show_name: true, style: simple}
  rail21: {style: simple, show_name: false, type: +12 V, bgcolor: '#FFC9C2'}
  rail22: {style: simple, show_name: false, type: GND, bgcolor: '#D9D9D9'}
  rail23: {style: simple, show_name: false, type: GND, bgcolor: '#D9D9D9'}
  U1:
    type: USB serial adapter, 3.3 V levels
    show_name: true
    notes: to the laptop
    bgcolor_title: '#D6EAF8'
    show_pincount: false
    pins: [GND, RX, TX]
cables:
  W1:
    category: bundle
    show_name: false
    show_wirecount: false
    colors: [BK, GN, BU, VT, OG, BN, GY, YE, GN, BU, VT, OG, BK]
  W2:
    category: bundle
    show_name: false
    show_wirecount: false
    colors: [YE, RD, BU, RD]
connections:
- - {Pi board: 6}
  - {W1: 1}
  - {U1: GND}
- - {Pi board: 8}
  - {W1: 2}
  - {U1: RX}
- - {Pi board: 10}
  - {W1: 3}
  - {U1: TX}
- - {Pi board: 11}
  - {W1: 4}
  - {R1: 1}
- - {Pi board: 13}
  - {W1: 5}
  - {R2: 1}
- - {Pi board: 15}
  - {W1: 6}
  - {R3: 1}
- - {Pi board: 16}
  - {W1: 7}
  - {R4: 1}
- - {Pi board: 18}
  - {W1: 8}
  - {R5: 1}
- - {Pi board: 22}
  - {W1: 9}
  - {R6: 1}
- - {Pi board: 29}
  - {W1: 10}
  - {S1: 1}
- - {Pi board: 31}
  - {W1: 11}
  - {S2: 1}
- - {Pi board: 33}
  - {W1: 12}
  - {S3: 1}
- - {Pi board: 39}
  - {W1: 13}
  - {rail23: 1}
- - {hat board: relay 1 NO}
  - {W2: 1}
  - {H1: +}
- - {hat board: relay 1 COM}
  - {W2: 2}
  - {rail13: 1}
- - {hat board: relay 2 NC}
  - {W2: 3}
  - {L7: 1}
- - {hat board: relay 2 COM}
  - {W2: 4}
  - {rail16: 1}
- - {R1: 1}
  - --
  - {Q1: B}
- - {Q1: C}
  - --
  - {L1: 1}
- - {L1: 1}
  - --
  - {rail1: 1}
- - {Q1: E}
  - --
  - {rail2: 1}
- - {R2: 1}
  - --
  - {Q2: B}
- - {Q2: C}
  - --
  - {L2: 1}
- - {L2: 1}
  - --
  - {rail3: 1}
- - {Q2: E}
  - --
  - {rail4: 1}
- - {R3: 1}
  - --
  - {Q3: B}
- - {Q3: C}
  - --
  - {L3: 1}
- - {L3: 1}
  - --
  - {rail5: 1}
- - {Q3: E}
  - --
  - {rail6: 1}
- - {R4: 1}
  - --
  - {Q4: B}
- - {Q4: C}
  - --
  - {L4: 1}
- - {L4: 1}
  - --
  - {rail7: 1}
- - {Q4: E}
  - --
  - {rail8: 1}
- - {R5: 1}
  - --
  - {Q5: B}
- - {Q5: C}
  - --
  - {L5: 1}
- - {L5: 1}
  - --
  - {rail9: 1}
- - {Q5: E}
  - --
  - {rail10: 1}
- - {R6: 1}
  - --
  - {Q6: B}
- - {Q6: C}
  - --
  - {L6: 1}
- - {L6: 1}
  - --
  - {rail11: 1}
- - {Q6: E}
  - --
  - {rail12: 1}
- - {H1: −}
  - --
  - {rail14: 1}
- - {H1: +}
  - --
  - {D1: K}
- - {D1: A}
  - --
  - {rail15: 1}
- - {L7: 1}
  - --
  - {rail17: 1}
- - {S1: 1}
  - --
  - {rail18: 1}
- - {S2: 1}
  - --
  - {rail19: 1}
- - {S3: 1}
  - --
  - {rail20: 1}
- - {G1: +}
  - --
  - {F1: 1}
- - {F1: 1}
  - --
  - {S4: 1}
- - {S4: 1}
  - --
  - {rail21: 1}
- - {G1: −}
  - --
  - {rail22: 1}
- - {legend: 1}
