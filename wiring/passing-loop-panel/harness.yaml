metadata: {title: passing-loop on passing-loop-panel}
tweak: {append: 'graph [ranksep=2.6 nodesep=0.15]'}
connectors:
  legend: {style: simple, show_name: false, type: passing-loop on passing-loop-panel, notes: 'This is no railway safety equipment.

      Never connect it to a real installation, or to mains.

      All flags of one name are one rail.

      Dashed lines are wires too.', bgcolor: '#FFF3C4'}
  hat board:
    type: Waveshare RPi Relay Board (B) (8 relays)
    show_name: true
    show_pincount: false
    pins: [relay 1 NC, relay 1 COM, relay 2 NC, relay 2 COM, relay 3 NC, relay 3 COM, relay 4 NC, relay 4 COM, relay 5 NC,
      relay 5 COM, relay 6 NC, relay 6 COM]
  rail1: {style: simple, show_name: false, type: 3V3, bgcolor: '#FFC9C2'}
  R1: {type: 470 Ω resistor, show_name: true, style: simple}
  LED1:
    type: red LED
    show_name: true
    notes: 2/R
    bgcolor_title: '#D6EAF8'
    show_pincount: false
    pins: [A, K]
    pinlabels: [anode, cathode]
  rail2: {style: simple, show_name: false, type: GND, bgcolor: '#D9D9D9'}
  rail3: {style: simple, show_name: false, type: 3V3, bgcolor: '#FFC9C2'}
  R2: {type: 470 Ω resistor, show_name: true, style: simple}
  LED2:
    type: red LED
    show_name: true
    notes: 4/R
    bgcolor_title: '#D6EAF8'
    show_pincount: false
    pins: [A, K]
    pinlabels: [anode, cathode]
  rail4: {style: simple, show_name: false, type: GND, bgcolor: '#D9D9D9'}
  rail5: {style: simple, show_name: false, type: 3V3, bgcolor: '#FFC9C2'}
  R3: {type: 470 Ω resistor, show_name: true, style: simple}
  LED3:
    type: red LED
    show_name: true
    notes: 6/R
    bgcolor_title: '#D6EAF8'
    show_pincount: false
    pins: [A, K]
    pinlabels: [anode, cathode]
  rail6: {style: simple, show_name: false, type: GND, bgcolor: '#D9D9D9'}
  rail7: {style: simple, show_name: false, type: 3V3, bgcolor: '#FFC9C2'}
  R4: {type: 470 Ω resistor, show_name: true, style: simple}
  LED4:
    type: red LED
    show_name: true
    notes: 8/R
    bgcolor_title: '#D6EAF8'
    show_pincount: false
    pins: [A, K]
    pinlabels: [anode, cathode]
  rail8: {style: simple, show_name: false, type: GND, bgcolor: '#D9D9D9'}
  rail9: {style: simple, show_name: false, type: 3V3, bgcolor: '#FFC9C2'}
  R5: {type: 470 Ω resistor, show_name: true, style: simple}
  LED5:
    type: red LED
    show_name: true
    notes: 10/R
    bgcolor_title: '#D6EAF8'
    show_pincount: false
    pins: [A, K]
    pinlabels: [anode, cathode]
  rail10: {style: simple, show_name: false, type: GND, bgcolor: '#D9D9D9'}
  rail11: {style: simple, show_name: false, type: 3V3, bgcolor: '#FFC9C2'}
  R6: {type: 470 Ω resistor, show_name: true, style: simple}
  LED6:
    type: red LED
    show_name: true
    notes: 12/R
    bgcolor_title: '#D6EAF8'
    show_pincount: false
    pins: [A, K]
    pinlabels: [anode, cathode]
  rail12: {style: simple, show_name: false, type: GND, bgcolor: '#D9D9D9'}
  lineside board:
    type: MCP23017 I/O expander
    show_name: true
    show_pincount: false
    pins: [GPA0, GPA1, GPA2, GPA3, GPA4, GPA5, GPA6, GPA7, GPB0, GPB1, GPB2, GPB3, SDA, SCL, VDD, VSS, RESET, address A0,
      address A1, address A2]
  R7: {type: 470 Ω resistor, show_name: true, style: simple}
  LED7:
    type: yellow LED
    show_name: true
    notes: 2/Y
    bgcolor_title: '#D6EAF8'
    show_pincount: false
    pins: [A, K]
    pinlabels: [anode, cathode]
  rail13: {style: simple, show_name: false, type: GND, bgcolor: '#D9D9D9'}
  R8: {type: 470 Ω resistor, show_name: true, style: simple}
  LED8:
    type: green LED
    show_name: true
    notes: 2/G
    bgcolor_title: '#D6EAF8'
    show_pincount: false
    pins: [A, K]
    pinlabels: [anode, cathode]
  rail14: {style: simple, show_name: false, type: GND, bgcolor: '#D9D9D9'}
  R9: {type: 470 Ω resistor, show_name: true, style: simple}
  LED9:
    type: yellow LED
    show_name: true
    notes: 4/Y
    bgcolor_title: '#D6EAF8'
    show_pincount: false
    pins: [A, K]
    pinlabels: [anode, cathode]
  rail15: {style: simple, show_name: false, type: GND, bgcolor: '#D9D9D9'}
  R10: {type: 470 Ω resistor, show_name: true, style: simple}
  LED10:
    type: green LED
    show_name: true
    notes: 4/G
    bgcolor_title: '#D6EAF8'
    show_pincount: false
    pins: [A, K]
    pinlabels: [anode, cathode]
  rail16: {style: simple, show_name: false, type: GND, bgcolor: '#D9D9D9'}
  R11: {type: 470 Ω resistor, show_name: true, style: simple}
  LED11:
    type: yellow LED
    show_name: true
    notes: 6/Y
    bgcolor_title: '#D6EAF8'
    show_pincount: false
    pins: [A, K]
    pinlabels: [anode, cathode]
  rail17: {style: simple, show_name: false, type: GND, bgcolor: '#D9D9D9'}
  R12: {type: 470 Ω resistor, show_name: true, style: simple}
  LED12:
    type: green LED
    show_name: true
    notes: 6/G
    bgcolor_title: '#D6EAF8'
    show_pincount: false
    pins: [A, K]
    pinlabels: [anode, cathode]
  rail18: {style: simple, show_name: false, type: GND, bgcolor: '#D9D9D9'}
  R13: {type: 470 Ω resistor, show_name: true, style: simple}
  LED13:
    type: yellow LED
    show_name: true
    notes: 8/Y
    bgcolor_title: '#D6EAF8'
    show_pincount: false
    pins: [A, K]
    pinlabels: [anode, cathode]
  rail19: {style: simple, show_name: false, type: GND, bgcolor: '#D9D9D9'}
  R14: {type: 470 Ω resistor, show_name: true, style: simple}
  LED14:
    type: green LED
    show_name: true
    notes: 8/G
    bgcolor_title: '#D6EAF8'
    show_pincount: false
    pins: [A, K]
    pinlabels: [anode, cathode]
  rail20: {style: simple, show_name: false, type: GND, bgcolor: '#D9D9D9'}
  R15: {type: 470 Ω resistor, show_name: true, style: simple}
  LED15:
    type: yellow LED
    show_name: true
    notes: 10/Y
    bgcolor_title: '#D6EAF8'
    show_pincount: false
    pins: [A, K]
    pinlabels: [anode, cathode]
  rail21: {style: simple, show_name: false, type: GND, bgcolor: '#D9D9D9'}
  R16: {type: 470 Ω resistor, show_name: true, style: simple}
  LED16:
    type: green LED
    show_name: true
    notes: 10/G
    bgcolor_title: '#D6EAF8'
    show_pincount: false
    pins: [A, K]
    pinlabels: [anode, cathode]
  rail22: {style: simple, show_name: false, type: GND, bgcolor: '#D9D9D9'}
  R17: {type: 470 Ω resistor, show_name: true, style: simple}
  LED17:
    type: yellow LED
    show_name: true
    notes: 12/Y
    bgcolor_title: '#D6EAF8'
    show_pincount: false
    pins: [A, K]
    pinlabels: [anode, cathode]
  rail23: {style: simple, show_name: false, type: GND, bgcolor: '#D9D9D9'}
  R18: {type: 470 Ω resistor, show_name: true, style: simple}
  LED18:
    type: green LED
    show_name: true
    notes: 12/G
    bgcolor_title: '#D6EAF8'
    show_pincount: false
    pins: [A, K]
    pinlabels: [anode, cathode]
  rail24: {style: simple, show_name: false, type: GND, bgcolor: '#D9D9D9'}
  panel board:
    type: MCP23017 I/O expander
    show_name: true
    show_pincount: false
    pins: [GPA0, GPA1, GPA2, GPA3, GPA4, GPA5, GPA6, GPA7, GPB0, GPB1, GPB2, GPB3, GPB4, GPB5, GPB6, GPB7, SDA, SCL, VDD,
      VSS, RESET, address A0, address A1, address A2]
  R19: {type: 470 Ω resistor, show_name: true, style: simple}
  LED19:
    type: red LED
    show_name: true
    notes: 2/RGE
    bgcolor_title: '#D6EAF8'
    show_pincount: false
    pins: [A, K]
    pinlabels: [anode, cathode]
  rail25: {style: simple, show_name: false, type: GND, bgcolor: '#D9D9D9'}
  R20: {type: 470 Ω resistor, show_name: true, style: simple}
  LED20:
    type: yellow LED
    show_name: true
    notes: 2/YGE
    bgcolor_title: '#D6EAF8'
    show_pincount: false
    pins: [A, K]
    pinlabels: [anode, cathode]
  rail26: {style: simple, show_name: false, type: GND, bgcolor: '#D9D9D9'}
  R21: {type: 470 Ω resistor, show_name: true, style: simple}
  LED21:
    type: red LED
    show_name: true
    notes: 4/RGE
    bgcolor_title: '#D6EAF8'
    show_pincount: false
    pins: [A, K]
    pinlabels: [anode, cathode]
  rail27: {style: simple, show_name: false, type: GND, bgcolor: '#D9D9D9'}
  R22: {type: 470 Ω resistor, show_name: true, style: simple}
  LED22:
    type: yellow LED
    show_name: true
    notes: 4/YGE
    bgcolor_title: '#D6EAF8'
    show_pincount: false
    pins: [A, K]
    pinlabels: [anode, cathode]
  rail28: {style: simple, show_name: false, type: GND, bgcolor: '#D9D9D9'}
  R23: {type: 470 Ω resistor, show_name: true, style: simple}
  LED23:
    type: red LED
    show_name: true
    notes: 6/RGE
    bgcolor_title: '#D6EAF8'
    show_pincount: false
    pins: [A, K]
    pinlabels: [anode, cathode]
  rail29: {style: simple, show_name: false, type: GND, bgcolor: '#D9D9D9'}
  R24: {type: 470 Ω resistor, show_name: true, style: simple}
  LED24:
    type: yellow LED
    show_name: true
    notes: 6/YGE
    bgcolor_title: '#D6EAF8'
    show_pincount: false
    pins: [A, K]
    pinlabels: [anode, cathode]
  rail30: {style: simple, show_name: false, type: GND, bgcolor: '#D9D9D9'}
  R25: {type: 470 Ω resistor, show_name: true, style: simple}
  LED25:
    type: red LED
    show_name: true
    notes: 8/RGE
    bgcolor_title: '#D6EAF8'
    show_pincount: false
    pins: [A, K]
    pinlabels: [anode, cathode]
  rail31: {style: simple, show_name: false, type: GND, bgcolor: '#D9D9D9'}
  R26: {type: 470 Ω resistor, show_name: true, style: simple}
  LED26:
    type: yellow LED
    show_name: true
    notes: 8/YGE
    bgcolor_title: '#D6EAF8'
    show_pincount: false
    pins: [A, K]
    pinlabels: [anode, cathode]
  rail32: {style: simple, show_name: false, type: GND, bgcolor: '#D9D9D9'}
  R27: {type: 470 Ω resistor, show_name: true, style: simple}
  LED27:
    type: red LED
    show_name: true
    notes: 10/RGE
    bgcolor_title: '#D6EAF8'
    show_pincount: false
    pins: [A, K]
    pinlabels: [anode, cathode]
  rail33: {style: simple, show_name: false, type: GND, bgcolor: '#D9D9D9'}
  R28: {type: 470 Ω resistor, show_name: true, style: simple}
  LED28:
    type: yellow LED
    show_name: true
    notes: 10/YGE
    bgcolor_title: '#D6EAF8'
    show_pincount: false
    pins: [A, K]
    pinlabels: [anode, cathode]
  rail34: {style: simple, show_name: false, type: GND, bgcolor: '#D9D9D9'}
  R29: {type: 470 Ω resistor, show_name: true, style: simple}
  LED29:
    type: red LED
    show_name: true
    notes: 12/RGE
    bgcolor_title: '#D6EAF8'
    show_pincount: false
    pins: [A, K]
    pinlabels: [anode, cathode]
  rail35: {style: simple, show_name: false, type: GND, bgcolor: '#D9D9D9'}
  R30: {type: 470 Ω resistor, show_name: true, style: simple}
  LED30:
    type: yellow LED
    show_name: true
    notes: 12/YGE
    bgcolor_title: '#D6EAF8'
    show_pincount: false
    pins: [A, K]
    pinlabels: [anode, cathode]
  rail36: {style: simple, show_name: false, type: GND, bgcolor: '#D9D9D9'}
  R31: {type: 470 Ω resistor, show_name: true, style: simple}
  LED31:
    type: white LED
    show_name: true
    notes: NORM/E
    bgcolor_title: '#D6EAF8'
    show_pincount: false
    pins: [A, K]
    pinlabels: [anode, cathode]
  rail37: {style: simple, show_name: false, type: GND, bgcolor: '#D9D9D9'}
  R32: {type: 470 Ω resistor, show_name: true, style: simple}
  LED32:
    type: white LED
    show_name: true
    notes: BS/E
    bgcolor_title: '#D6EAF8'
    show_pincount: false
    pins: [A, K]
    pinlabels: [anode, cathode]
  rail38: {style: simple, show_name: false, type: GND, bgcolor: '#D9D9D9'}
  R33: {type: 470 Ω resistor, show_name: true, style: simple}
  LED33:
    type: white LED
    show_name: true
    notes: AUT/E
    bgcolor_title: '#D6EAF8'
    show_pincount: false
    pins: [A, K]
    pinlabels: [anode, cathode]
  rail39: {style: simple, show_name: false, type: GND, bgcolor: '#D9D9D9'}
  R34: {type: 470 Ω resistor, show_name: true, style: simple}
  LED34:
    type: white LED
    show_name: true
    notes: HERR/E
    bgcolor_title: '#D6EAF8'
    show_pincount: false
    pins: [A, K]
    pinlabels: [anode, cathode]
  rail40: {style: simple, show_name: false, type: GND, bgcolor: '#D9D9D9'}
  track board:
    type: MCP23017 I/O expander
    show_name: true
    show_pincount: false
    pins: [GPA0, GPA1, GPA2, GPA3, GPA4, GPA5, GPA6, GPA7, GPB6, GPB7, GPB0, GPB1, GPB2, GPB3, GPB4, GPB5, SDA, SCL, VDD,
      VSS, RESET, address A0, address A1, address A2]
  R35: {type: 470 Ω resistor, show_name: true, style: simple}
  LED35:
    type: yellow LED
    show_name: true
    notes: A2T/TE
    bgcolor_title: '#D6EAF8'
    show_pincount: false
    pins: [A, K]
    pinlabels: [anode, cathode]
  rail41: {style: simple, show_name: false, type: GND, bgcolor: '#D9D9D9'}
  R36: {type: 470 Ω resistor, show_name: true, style: simple}
  LED36:
    type: yellow LED
    show_name: true
    notes: 1T/TE
    bgcolor_title: '#D6EAF8'
    show_pincount: false
    pins: [A, K]
    pinlabels: [anode, cathode]
  rail42: {style: simple, show_name: false, type: GND, bgcolor: '#D9D9D9'}
  R37: {type: 470 Ω resistor, show_name: true, style: simple}
  LED37:
    type: yellow LED
    show_name: true
    notes: A4T/TE
    bgcolor_title: '#D6EAF8'
    show_pincount: false
    pins: [A, K]
    pinlabels: [anode, cathode]
  rail43: {style: simple, show_name: false, type: GND, bgcolor: '#D9D9D9'}
  R38: {type: 470 Ω resistor, show_name: true, style: simple}
  LED38:
    type: yellow LED
    show_name: true
    notes: A6T/TE
    bgcolor_title: '#D6EAF8'
    show_pincount: false
    pins: [A, K]
    pinlabels: [anode, cathode]
  rail44: {style: simple, show_name: false, type: GND, bgcolor: '#D9D9D9'}
  R39: {type: 470 Ω resistor, show_name: true, style: simple}
  LED39:
    type: yellow LED
    show_name: true
    notes: 3T/TE
    bgcolor_title: '#D6EAF8'
    show_pincount: false
    pins: [A, K]
    pinlabels: [anode, cathode]
  rail45: {style: simple, show_name: false, type: GND, bgcolor: '#D9D9D9'}
  R40: {type: 470 Ω resistor, show_name: true, style: simple}
  LED40:
    type: yellow LED
    show_name: true
    notes: A12T/TE
    bgcolor_title: '#D6EAF8'
    show_pincount: false
    pins: [A, K]
    pinlabels: [anode, cathode]
  rail46: {style: simple, show_name: false, type: GND, bgcolor: '#D9D9D9'}
  R41: {type: 470 Ω resistor, show_name: true, style: simple}
  LED41:
    type: red LED
    show_name: true
    notes: 1/NE
    bgcolor_title: '#D6EAF8'
    show_pincount: false
    pins: [A, K]
    pinlabels: [anode, cathode]
  rail47: {style: simple, show_name: false, type: GND, bgcolor: '#D9D9D9'}
  R42: {type: 470 Ω resistor, show_name: true, style: simple}
  LED42:
    type: red LED
    show_name: true
    notes: 1/RE
    bgcolor_title: '#D6EAF8'
    show_pincount: false
    pins: [A, K]
    pinlabels: [anode, cathode]
  rail48: {style: simple, show_name: false, type: GND, bgcolor: '#D9D9D9'}
  R43: {type: 470 Ω resistor, show_name: true, style: simple}
  LED43:
    type: red LED
    show_name: true
    notes: 3/NE
    bgcolor_title: '#D6EAF8'
    show_pincount: false
    pins: [A, K]
    pinlabels: [anode, cathode]
  rail49: {style: simple, show_name: false, type: GND, bgcolor: '#D9D9D9'}
  R44: {type: 470 Ω resistor, show_name: true, style: simple}
  LED44:
    type: red LED
    show_name: true
    notes: 3/RE
    bgcolor_title: '#D6EAF8'
    show_pincount: false
    pins: [A, K]
    pinlabels: [anode, cathode]
  rail50: {style: simple, show_name: false, type: GND, bgcolor: '#D9D9D9'}
  Pi board:
    type: Raspberry Pi with its power supply
    show_name: true
    show_pincount: false
    pins: [1, 3, 5, 6, 7, 8, 10, 11, 12, 15, 16, 18, 19, 21, 23, 24, 26, 32, 39]
    pinlabels: [3V3, BCM 2, BCM 3, GND, BCM 4, BCM 14 TX, BCM 15 RX, BCM 17, BCM 18, BCM 22, BCM 23, BCM 24, BCM 10, BCM 9,
      BCM 11, BCM 8, BCM 7, BCM 12, GND]
  S1: {type: push button, show_name: true, notes: NORM, bgcolor_title: '#D6EAF8', style: simple}
  rail51: {style: simple, show_name: false, type: GND, bgcolor: '#D9D9D9'}
  S2: {type: push button, show_name: true, notes: BS, bgcolor_title: '#D6EAF8', style: simple}
  rail52: {style: simple, show_name: false, type: GND, bgcolor: '#D9D9D9'}
  S3: {type: push button, show_name: true, notes: AUT, bgcolor_title: '#D6EAF8', style: simple}
  rail53: {style: simple, show_name: false, type: GND, bgcolor: '#D9D9D9'}
  S4: {type: push button, show_name: true, notes: HERR, bgcolor_title: '#D6EAF8', style: simple}
  rail54: {style: simple, show_name: false, type: GND, bgcolor: '#D9D9D9'}
  S5: {type: push button, show_name: true, notes: 2PB, bgcolor_title: '#D6EAF8', style: simple}
  rail55: {style: simple, show_name: false, type: GND, bgcolor: '#D9D9D9'}
  S6: {type: push button, show_name: true, notes: 4PB, bgcolor_title: '#D6EAF8', style: simple}
  rail56: {style: simple, show_name: false, type: GND, bgcolor: '#D9D9D9'}
  S7: {type: push button, show_name: true, notes: 6PB, bgcolor_title: '#D6EAF8', style: simple}
  rail57: {style: simple, show_name: false, type: GND, bgcolor: '#D9D9D9'}
  S8: {type: push button, show_name: true, notes: 8PB, bgcolor_title: '#D6EAF8', style: simple}
  rail58: {style: simple, show_name: false, type: GND, bgcolor: '#D9D9D9'}
  S9: {type: push button, show_name: true, notes: 10PB, bgcolor_title: '#D6EAF8', style: simple}
  rail59: {style: simple, show_name: false, type: GND, bgcolor: '#D9D9D9'}
  S10: {type: push button, show_name: true, notes: 12PB, bgcolor_title: '#D6EAF8', style: simple}
  rail60: {style: simple, show_name: false, type: GND, bgcolor: '#D9D9D9'}
  S11: {type: push button, show_name: true, notes: A2PB, bgcolor_title: '#D6EAF8', style: simple}
  rail61: {style: simple, show_name: false, type: GND, bgcolor: '#D9D9D9'}
  S12: {type: push button, show_name: true, notes: A12PB, bgcolor_title: '#D6EAF8', style: simple}
  rail62: {style: simple, show_name: false, type: GND, bgcolor: '#D9D9D9'}
  S13: {type: switch, show_name: true, notes: A2T, bgcolor_title: '#D6EAF8', style: simple}
  rail63: {style: simple, show_name: false, type: GND, bgcolor: '#D9D9D9'}
  S14: {type: switch, show_name: true, notes: 1T, bgcolor_title: '#D6EAF8', style: simple}
  rail64: {style: simple, show_name: false, type: GND, bgcolor: '#D9D9D9'}
  S15: {type: switch, show_name: true, notes: A4T, bgcolor_title: '#D6EAF8', style: simple}
  rail65: {style: simple, show_name: false, type: GND, bgcolor: '#D9D9D9'}
  S16: {type: switch, show_name: true, notes: A6T, bgcolor_title: '#D6EAF8', style: simple}
  rail66: {style: simple, show_name: false, type: GND, bgcolor: '#D9D9D9'}
  S17: {type: switch, show_name: true, notes: 3T, bgcolor_title: '#D6EAF8', style: simple}
  rail67: {style: simple, show_name: false, type: GND, bgcolor: '#D9D9D9'}
  S18: {type: switch, show_name: true, notes: A12T, bgcolor_title: '#D6EAF8', style: simple}
  rail68: {style: simple, show_name: false, type: GND, bgcolor: '#D9D9D9'}
  rail69: {style: simple, show_name: false, type: 3V3, bgcolor: '#FFC9C2'}
  rail70: {style: simple, show_name: false, type: GND, bgcolor: '#D9D9D9'}
  rail71: {style: simple, show_name: false, type: 3V3, bgcolor: '#FFC9C2'}
  rail72: {style: simple, show_name: false, type: GND, bgcolor: '#D9D9D9'}
  rail73: {style: simple, show_name: false, type: GND, bgcolor: '#D9D9D9'}
  rail74: {style: simple, show_name: false, type: GND, bgcolor: '#D9D9D9'}
  rail75: {style: simple, show_name: false, type: 3V3, bgcolor: '#FFC9C2'}
  rail76: {style: simple, show_name: false, type: GND, bgcolor: '#D9D9D9'}
  rail77: {style: simple, show_name: false, type: 3V3, bgcolor: '#FFC9C2'}
  rail78: {style: simple, show_name: false, type: 3V3, bgcolor: '#FFC9C2'}
  rail79: {style: simple, show_name: false, type: GND, bgcolor: '#D9D9D9'}
  rail80: {style: simple, show_name: false, type: GND, bgcolor: '#D9D9D9'}
  rail81: {style: simple, show_name: false, type: 3V3, bgcolor: '#FFC9C2'}
  rail82: {style: simple, show_name: false, type: GND, bgcolor: '#D9D9D9'}
  rail83: {style: simple, show_name: false, type: 3V3, bgcolor: '#FFC9C2'}
  rail84: {style: simple, show_name: false, type: GND, bgcolor: '#D9D9D9'}
  rail85: {style: simple, show_name: false, type: 3V3, bgcolor: '#FFC9C2'}
  rail86: {style: simple, show_name: false, type: GND, bgcolor: '#D9D9D9'}
  rail87: {style: simple, show_name: false, type: 3V3, bgcolor: '#FFC9C2'}
  rail88: {style: simple, show_name: false, type: GND, bgcolor: '#D9D9D9'}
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
    colors: [YE, RD, BU, RD, OG, RD, GY, RD, GN, RD, VT, RD]
  W2:
    category: bundle
    show_name: false
    show_wirecount: false
    colors: [YE, GN, BU, VT, OG, BN, GY, YE, GN, BU, VT, OG, RD, BK, RD, BK, BK, BK]
  W3:
    category: bundle
    show_name: false
    show_wirecount: false
    colors: [YE, GN, BU, VT, OG, BN, GY, YE, GN, BU, VT, OG, BN, GY, YE, GN, RD, BK, RD, RD, BK, BK]
  W4:
    category: bundle
    show_name: false
    show_wirecount: false
    colors: [YE, GN, BU, VT, OG, BN, GY, YE, GN, BU, VT, OG, BN, GY, YE, GN, RD, BK, RD, BK, RD, BK]
  W5:
    category: bundle
    show_name: false
    show_wirecount: false
    colors: [RD, GN, BU, VT, OG, BN, GY, BK, GN, BU, VT, OG, BN, GY, YE, GN, BU, VT, OG, BN, GY, YE, BK]
connections:
- - {hat board: relay 1 NC}
  - {W1: 1}
  - {R1: 1}
- - {hat board: relay 1 COM}
  - {W1: 2}
  - {rail1: 1}
- - {hat board: relay 2 NC}
  - {W1: 3}
  - {R2: 1}
- - {hat board: relay 2 COM}
  - {W1: 4}
  - {rail3: 1}
- - {hat board: relay 3 NC}
  - {W1: 5}
  - {R3: 1}
- - {hat board: relay 3 COM}
  - {W1: 6}
  - {rail5: 1}
- - {hat board: relay 4 NC}
  - {W1: 7}
  - {R4: 1}
- - {hat board: relay 4 COM}
  - {W1: 8}
  - {rail7: 1}
- - {hat board: relay 5 NC}
  - {W1: 9}
  - {R5: 1}
- - {hat board: relay 5 COM}
  - {W1: 10}
  - {rail9: 1}
- - {hat board: relay 6 NC}
  - {W1: 11}
  - {R6: 1}
- - {hat board: relay 6 COM}
  - {W1: 12}
  - {rail11: 1}
- - {lineside board: GPA0}
  - {W2: 1}
  - {R7: 1}
- - {lineside board: GPA1}
  - {W2: 2}
  - {R8: 1}
- - {lineside board: GPA2}
  - {W2: 3}
  - {R9: 1}
- - {lineside board: GPA3}
  - {W2: 4}
  - {R10: 1}
- - {lineside board: GPA4}
  - {W2: 5}
  - {R11: 1}
- - {lineside board: GPA5}
  - {W2: 6}
  - {R12: 1}
- - {lineside board: GPA6}
  - {W2: 7}
  - {R13: 1}
- - {lineside board: GPA7}
  - {W2: 8}
  - {R14: 1}
- - {lineside board: GPB0}
  - {W2: 9}
  - {R15: 1}
- - {lineside board: GPB1}
  - {W2: 10}
  - {R16: 1}
- - {lineside board: GPB2}
  - {W2: 11}
  - {R17: 1}
- - {lineside board: GPB3}
  - {W2: 12}
  - {R18: 1}
- - {lineside board: VDD}
  - {W2: 13}
  - {rail69: 1}
- - {lineside board: VSS}
  - {W2: 14}
  - {rail70: 1}
- - {lineside board: RESET}
  - {W2: 15}
  - {rail71: 1}
- - {lineside board: address A0}
  - {W2: 16}
  - {rail72: 1}
- - {lineside board: address A1}
  - {W2: 17}
  - {rail73: 1}
- - {lineside board: address A2}
  - {W2: 18}
  - {rail74: 1}
- - {panel board: GPA0}
  - {W3: 1}
  - {R19: 1}
- - {panel board: GPA1}
  - {W3: 2}
  - {R20: 1}
- - {panel board: GPA2}
  - {W3: 3}
  - {R21: 1}
- - {panel board: GPA3}
  - {W3: 4}
  - {R22: 1}
- - {panel board: GPA4}
  - {W3: 5}
  - {R23: 1}
- - {panel board: GPA5}
  - {W3: 6}
  - {R24: 1}
- - {panel board: GPA6}
  - {W3: 7}
  - {R25: 1}
- - {panel board: GPA7}
  - {W3: 8}
  - {R26: 1}
- - {panel board: GPB0}
  - {W3: 9}
  - {R27: 1}
- - {panel board: GPB1}
  - {W3: 10}
  - {R28: 1}
- - {panel board: GPB2}
  - {W3: 11}
  - {R29: 1}
- - {panel board: GPB3}
  - {W3: 12}
  - {R30: 1}
- - {panel board: GPB4}
  - {W3: 13}
  - {R31: 1}
- - {panel board: GPB5}
  - {W3: 14}
  - {R32: 1}
- - {panel board: GPB6}
  - {W3: 15}
  - {R33: 1}
- - {panel board: GPB7}
  - {W3: 16}
  - {R34: 1}
- - {panel board: VDD}
  - {W3: 17}
  - {rail75: 1}
- - {panel board: VSS}
  - {W3: 18}
  - {rail76: 1}
- - {panel board: RESET}
  - {W3: 19}
  - {rail77: 1}
- - {panel board: address A0}
  - {W3: 20}
  - {rail78: 1}
- - {panel board: address A1}
  - {W3: 21}
  - {rail79: 1}
- - {panel board: address A2}
  - {W3: 22}
  - {rail80: 1}
- - {track board: GPA0}
  - {W4: 1}
  - {R35: 1}
- - {track board: GPA1}
  - {W4: 2}
  - {R36: 1}
- - {track board: GPA2}
  - {W4: 3}
  - {R37: 1}
- - {track board: GPA3}
  - {W4: 4}
  - {R38: 1}
- - {track board: GPA4}
  - {W4: 5}
  - {R39: 1}
- - {track board: GPA5}
  - {W4: 6}
  - {R40: 1}
- - {track board: GPA6}
  - {W4: 7}
  - {R41: 1}
- - {track board: GPA7}
  - {W4: 8}
  - {R42: 1}
- - {track board: GPB6}
  - {W4: 9}
  - {R43: 1}
- - {track board: GPB7}
  - {W4: 10}
  - {R44: 1}
- - {track board: GPB0}
  - {W4: 11}
  - {S13: 1}
- - {track board: GPB1}
  - {W4: 12}
  - {S14: 1}
- - {track board: GPB2}
  - {W4: 13}
  - {S15: 1}
- - {track board: GPB3}
  - {W4: 14}
  - {S16: 1}
- - {track board: GPB4}
  - {W4: 15}
  - {S17: 1}
- - {track board: GPB5}
  - {W4: 16}
  - {S18: 1}
- - {track board: VDD}
  - {W4: 17}
  - {rail81: 1}
- - {track board: VSS}
  - {W4: 18}
  - {rail82: 1}
- - {track board: RESET}
  - {W4: 19}
  - {rail83: 1}
- - {track board: address A0}
  - {W4: 20}
  - {rail84: 1}
- - {track board: address A1}
  - {W4: 21}
  - {rail85: 1}
- - {track board: address A2}
  - {W4: 22}
  - {rail86: 1}
- - {Pi board: 1}
  - {W5: 1}
  - {rail87: 1}
- - {Pi board: 3}
  - {W5: 2}
  - {lineside board: SDA}
- - {Pi board: 3}
  - {W5: 3}
  - {panel board: SDA}
- - {Pi board: 3}
  - {W5: 4}
  - {track board: SDA}
- - {Pi board: 5}
  - {W5: 5}
  - {lineside board: SCL}
- - {Pi board: 5}
  - {W5: 6}
  - {panel board: SCL}
- - {Pi board: 5}
  - {W5: 7}
  - {track board: SCL}
- - {Pi board: 6}
  - {W5: 8}
  - {U1: GND}
- - {Pi board: 7}
  - {W5: 9}
  - {S1: 1}
- - {Pi board: 8}
  - {W5: 10}
  - {U1: RX}
- - {Pi board: 10}
  - {W5: 11}
  - {U1: TX}
- - {Pi board: 11}
  - {W5: 12}
  - {S8: 1}
- - {Pi board: 12}
  - {W5: 13}
  - {S9: 1}
- - {Pi board: 15}
  - {W5: 14}
  - {S10: 1}
- - {Pi board: 16}
  - {W5: 15}
  - {S11: 1}
- - {Pi board: 18}
  - {W5: 16}
  - {S12: 1}
- - {Pi board: 19}
  - {W5: 17}
  - {S5: 1}
- - {Pi board: 21}
  - {W5: 18}
  - {S4: 1}
- - {Pi board: 23}
  - {W5: 19}
  - {S6: 1}
- - {Pi board: 24}
  - {W5: 20}
  - {S3: 1}
- - {Pi board: 26}
  - {W5: 21}
  - {S2: 1}
- - {Pi board: 32}
  - {W5: 22}
  - {S7: 1}
- - {Pi board: 39}
  - {W5: 23}
  - {rail88: 1}
- - {R1: 1}
  - --
  - {LED1: A}
- - {LED1: K}
  - --
  - {rail2: 1}
- - {R2: 1}
  - --
  - {LED2: A}
- - {LED2: K}
  - --
  - {rail4: 1}
- - {R3: 1}
  - --
  - {LED3: A}
- - {LED3: K}
  - --
  - {rail6: 1}
- - {R4: 1}
  - --
  - {LED4: A}
- - {LED4: K}
  - --
  - {rail8: 1}
- - {R5: 1}
  - --
  - {LED5: A}
- - {LED5: K}
  - --
  - {rail10: 1}
- - {R6: 1}
  - --
  - {LED6: A}
- - {LED6: K}
  - --
  - {rail12: 1}
- - {R7: 1}
  - --
  - {LED7: A}
- - {LED7: K}
  - --
  - {rail13: 1}
- - {R8: 1}
  - --
  - {LED8: A}
- - {LED8: K}
  - --
  - {rail14: 1}
- - {R9: 1}
  - --
  - {LED9: A}
- - {LED9: K}
  - --
  - {rail15: 1}
- - {R10: 1}
  - --
  - {LED10: A}
- - {LED10: K}
  - --
  - {rail16: 1}
- - {R11: 1}
  - --
  - {LED11: A}
- - {LED11: K}
  - --
  - {rail17: 1}
- - {R12: 1}
  - --
  - {LED12: A}
- - {LED12: K}
  - --
  - {rail18: 1}
- - {R13: 1}
  - --
  - {LED13: A}
- - {LED13: K}
  - --
  - {rail19: 1}
- - {R14: 1}
  - --
  - {LED14: A}
- - {LED14: K}
  - --
  - {rail20: 1}
- - {R15: 1}
  - --
  - {LED15: A}
- - {LED15: K}
  - --
  - {rail21: 1}
- - {R16: 1}
  - --
  - {LED16: A}
- - {LED16: K}
  - --
  - {rail22: 1}
- - {R17: 1}
  - --
  - {LED17: A}
- - {LED17: K}
  - --
  - {rail23: 1}
- - {R18: 1}
  - --
  - {LED18: A}
- - {LED18: K}
  - --
  - {rail24: 1}
- - {R19: 1}
  - --
  - {LED19: A}
- - {LED19: K}
  - --
  - {rail25: 1}
- - {R20: 1}
  - --
  - {LED20: A}
- - {LED20: K}
  - --
  - {rail26: 1}
- - {R21: 1}
  - --
  - {LED21: A}
- - {LED21: K}
  - --
  - {rail27: 1}
- - {R22: 1}
  - --
  - {LED22: A}
- - {LED22: K}
  - --
  - {rail28: 1}
- - {R23: 1}
  - --
  - {LED23: A}
- - {LED23: K}
  - --
  - {rail29: 1}
- - {R24: 1}
  - --
  - {LED24: A}
- - {LED24: K}
  - --
  - {rail30: 1}
- - {R25: 1}
  - --
  - {LED25: A}
- - {LED25: K}
  - --
  - {rail31: 1}
- - {R26: 1}
  - --
  - {LED26: A}
- - {LED26: K}
  - --
  - {rail32: 1}
- - {R27: 1}
  - --
  - {LED27: A}
- - {LED27: K}
  - --
  - {rail33: 1}
- - {R28: 1}
  - --
  - {LED28: A}
- - {LED28: K}
  - --
  - {rail34: 1}
- - {R29: 1}
  - --
  - {LED29: A}
- - {LED29: K}
  - --
  - {rail35: 1}
- - {R30: 1}
  - --
  - {LED30: A}
- - {LED30: K}
  - --
  - {rail36: 1}
- - {R31: 1}
  - --
  - {LED31: A}
- - {LED31: K}
  - --
  - {rail37: 1}
- - {R32: 1}
  - --
  - {LED32: A}
- - {LED32: K}
  - --
  - {rail38: 1}
- - {R33: 1}
  - --
  - {LED33: A}
- - {LED33: K}
  - --
  - {rail39: 1}
- - {R34: 1}
  - --
  - {LED34: A}
- - {LED34: K}
  - --
  - {rail40: 1}
- - {R35: 1}
  - --
  - {LED35: A}
- - {LED35: K}
  - --
  - {rail41: 1}
- - {R36: 1}
  - --
  - {LED36: A}
- - {LED36: K}
  - --
  - {rail42: 1}
- - {R37: 1}
  - --
  - {LED37: A}
- - {LED37: K}
  - --
  - {rail43: 1}
- - {R38: 1}
  - --
  - {LED38: A}
- - {LED38: K}
  - --
  - {rail44: 1}
- - {R39: 1}
  - --
  - {LED39: A}
- - {LED39: K}
  - --
  - {rail45: 1}
- - {R40: 1}
  - --
  - {LED40: A}
- - {LED40: K}
  - --
  - {rail46: 1}
- - {R41: 1}
  - --
  - {LED41: A}
- - {LED41: K}
  - --
  - {rail47: 1}
- - {R42: 1}
  - --
  - {LED42: A}
- - {LED42: K}
  - --
  - {rail48: 1}
- - {R43: 1}
  - --
  - {LED43: A}
- - {LED43: K}
  - --
  - {rail49: 1}
- - {R44: 1}
  - --
  - {LED44: A}
- - {LED44: K}
  - --
  - {rail50: 1}
- - {S1: 1}
  - --
  - {rail51: 1}
- - {S2: 1}
  - --
  - {rail52: 1}
- - {S3: 1}
  - --
  - {rail53: 1}
- - {S4: 1}
  - --
  - {rail54: 1}
- - {S5: 1}
  - --
  - {rail55: 1}
- - {S6: 1}
  - --
  - {rail56: 1}
- - {S7: 1}
  - --
  - {rail57: 1}
- - {S8: 1}
  - --
  - {rail58: 1}
- - {S9: 1}
  - --
  - {rail59: 1}
- - {S10: 1}
  - --
  - {rail60: 1}
- - {S11: 1}
  - --
  - {rail61: 1}
- - {S12: 1}
  - --
  - {rail62: 1}
- - {S13: 1}
  - --
  - {rail63: 1}
- - {S14: 1}
  - --
  - {rail64: 1}
- - {S15: 1}
  - --
  - {rail65: 1}
- - {S16: 1}
  - --
  - {rail66: 1}
- - {S17: 1}
  - --
  - {rail67: 1}
- - {S18: 1}
  - --
  - {rail68: 1}
- - {legend: 1}
