metadata: {title: aki on aki-leds}
tweak: {append: 'graph [ranksep=2.6 nodesep=0.15]'}
connectors:
  legend: {style: simple, show_name: false, type: aki on aki-leds, notes: 'This is no railway safety equipment.

      Never connect it to a real installation, or to mains.

      All flags of one name are one rail.

      Dashed lines are wires too.', bgcolor: '#FFF3C4'}
  Pi board:
    type: Raspberry Pi with its power supply
    show_name: true
    show_pincount: false
    pins: [2, 6, 8, 10, 11, 12, 13, 15, 16, 18, 22, 29, 31, 32, 33, 39]
    pinlabels: [5V, GND, BCM 14 TX, BCM 15 RX, BCM 17, BCM 18, BCM 27, BCM 22, BCM 23, BCM 24, BCM 25, BCM 5, BCM 6, BCM 12,
      BCM 13, GND]
  R1: {type: 470 Ω resistor, show_name: true, style: simple}
  LED1:
    type: red LED
    show_name: true
    notes: 1/1FG
    bgcolor_title: '#D6EAF8'
    show_pincount: false
    pins: [A, K]
    pinlabels: [anode, cathode]
  rail1: {style: simple, show_name: false, type: GND, bgcolor: '#D9D9D9'}
  R2: {type: 470 Ω resistor, show_name: true, style: simple}
  LED2:
    type: red LED
    show_name: true
    notes: 1/2FG
    bgcolor_title: '#D6EAF8'
    show_pincount: false
    pins: [A, K]
    pinlabels: [anode, cathode]
  rail2: {style: simple, show_name: false, type: GND, bgcolor: '#D9D9D9'}
  R3: {type: 470 Ω resistor, show_name: true, style: simple}
  LED3:
    type: white LED
    show_name: true
    notes: 1/3FG
    bgcolor_title: '#D6EAF8'
    show_pincount: false
    pins: [A, K]
    pinlabels: [anode, cathode]
  rail3: {style: simple, show_name: false, type: GND, bgcolor: '#D9D9D9'}
  R4: {type: 470 Ω resistor, show_name: true, style: simple}
  LED4:
    type: red LED
    show_name: true
    notes: 2/1FG
    bgcolor_title: '#D6EAF8'
    show_pincount: false
    pins: [A, K]
    pinlabels: [anode, cathode]
  rail4: {style: simple, show_name: false, type: GND, bgcolor: '#D9D9D9'}
  R5: {type: 470 Ω resistor, show_name: true, style: simple}
  LED5:
    type: red LED
    show_name: true
    notes: 2/2FG
    bgcolor_title: '#D6EAF8'
    show_pincount: false
    pins: [A, K]
    pinlabels: [anode, cathode]
  rail5: {style: simple, show_name: false, type: GND, bgcolor: '#D9D9D9'}
  R6: {type: 470 Ω resistor, show_name: true, style: simple}
  LED6:
    type: white LED
    show_name: true
    notes: 2/3FG
    bgcolor_title: '#D6EAF8'
    show_pincount: false
    pins: [A, K]
    pinlabels: [anode, cathode]
  rail6: {style: simple, show_name: false, type: GND, bgcolor: '#D9D9D9'}
  R7: {type: 1 kΩ resistor, show_name: true, style: simple}
  Q1:
    type: BC337 NPN transistor
    show_name: true
    show_pincount: false
    pins: [B, C, E]
    pinlabels: [base, collector, emitter]
  H1:
    type: 5 V active buzzer
    show_name: true
    notes: 1/BELL
    bgcolor_title: '#D6EAF8'
    show_pincount: false
    pins: [−, +]
    pinlabels: [minus, plus]
  rail7: {style: simple, show_name: false, type: 5V, bgcolor: '#FFC9C2'}
  D1:
    type: 1N4007 diode
    show_name: true
    notes: flyback for H1
    bgcolor_title: '#D6EAF8'
    show_pincount: false
    pins: [A, K]
    pinlabels: [anode, cathode]
  rail8: {style: simple, show_name: false, type: 5V, bgcolor: '#FFC9C2'}
  rail9: {style: simple, show_name: false, type: GND, bgcolor: '#D9D9D9'}
  R8: {type: 470 Ω resistor, show_name: true, style: simple}
  LED7:
    type: green LED
    show_name: true
    notes: XR
    bgcolor_title: '#D6EAF8'
    show_pincount: false
    pins: [A, K]
    pinlabels: [anode, cathode]
  rail10: {style: simple, show_name: false, type: GND, bgcolor: '#D9D9D9'}
  S1: {type: push button, show_name: true, notes: 1T, bgcolor_title: '#D6EAF8', style: simple}
  rail11: {style: simple, show_name: false, type: GND, bgcolor: '#D9D9D9'}
  S2: {type: push button, show_name: true, notes: 2T, bgcolor_title: '#D6EAF8', style: simple}
  rail12: {style: simple, show_name: false, type: GND, bgcolor: '#D9D9D9'}
  S3: {type: push button, show_name: true, notes: 3T, bgcolor_title: '#D6EAF8', style: simple}
  rail13: {style: simple, show_name: false, type: GND, bgcolor: '#D9D9D9'}
  rail14: {style: simple, show_name: false, type: 5V, bgcolor: '#FFC9C2'}
  rail15: {style: simple, show_name: false, type: GND, bgcolor: '#D9D9D9'}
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
    colors: [RD, BK, BU, VT, OG, BN, GY, YE, GN, BU, VT, OG, BN, GY, YE, BK]
connections:
- - {Pi board: 2}
  - {W1: 1}
  - {rail14: 1}
- - {Pi board: 6}
  - {W1: 2}
  - {U1: GND}
- - {Pi board: 8}
  - {W1: 3}
  - {U1: RX}
- - {Pi board: 10}
  - {W1: 4}
  - {U1: TX}
- - {Pi board: 11}
  - {W1: 5}
  - {R1: 1}
- - {Pi board: 12}
  - {W1: 6}
  - {R7: 1}
- - {Pi board: 13}
  - {W1: 7}
  - {R2: 1}
- - {Pi board: 15}
  - {W1: 8}
  - {R3: 1}
- - {Pi board: 16}
  - {W1: 9}
  - {R4: 1}
- - {Pi board: 18}
  - {W1: 10}
  - {R5: 1}
- - {Pi board: 22}
  - {W1: 11}
  - {R6: 1}
- - {Pi board: 29}
  - {W1: 12}
  - {S1: 1}
- - {Pi board: 31}
  - {W1: 13}
  - {S2: 1}
- - {Pi board: 32}
  - {W1: 14}
  - {R8: 1}
- - {Pi board: 33}
  - {W1: 15}
  - {S3: 1}
- - {Pi board: 39}
  - {W1: 16}
  - {rail15: 1}
- - {R1: 1}
  - --
  - {LED1: A}
- - {LED1: K}
  - --
  - {rail1: 1}
- - {R2: 1}
  - --
  - {LED2: A}
- - {LED2: K}
  - --
  - {rail2: 1}
- - {R3: 1}
  - --
  - {LED3: A}
- - {LED3: K}
  - --
  - {rail3: 1}
- - {R4: 1}
  - --
  - {LED4: A}
- - {LED4: K}
  - --
  - {rail4: 1}
- - {R5: 1}
  - --
  - {LED5: A}
- - {LED5: K}
  - --
  - {rail5: 1}
- - {R6: 1}
  - --
  - {LED6: A}
- - {LED6: K}
  - --
  - {rail6: 1}
- - {R7: 1}
  - --
  - {Q1: B}
- - {Q1: C}
  - --
  - {H1: −}
- - {H1: +}
  - --
  - {rail7: 1}
- - {H1: −}
  - --
  - {D1: A}
- - {D1: K}
  - --
  - {rail8: 1}
- - {Q1: E}
  - --
  - {rail9: 1}
- - {R8: 1}
  - --
  - {LED7: A}
- - {LED7: K}
  - --
  - {rail10: 1}
- - {S1: 1}
  - --
  - {rail11: 1}
- - {S2: 1}
  - --
  - {rail12: 1}
- - {S3: 1}
  - --
  - {rail13: 1}
- - {legend: 1}
