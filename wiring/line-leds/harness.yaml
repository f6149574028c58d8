metadata: {title: line on line-leds}
tweak: {append: 'graph [ranksep=2.6 nodesep=0.15]'}
connectors:
  legend: {style: simple, show_name: false, type: line on line-leds, notes: 'This is no railway safety equipment.

      Never connect it to a real installation, or to mains.

      All flags of one name are one rail.

      Dashed lines are wires too.', bgcolor: '#FFF3C4'}
  hat board:
    type: Waveshare RPi Relay Board (B) (8 relays)
    show_name: true
    show_pincount: false
    pins: [relay 1 NC, relay 1 COM, relay 2 NC, relay 2 COM, relay 3 NC, relay 3 COM, relay 4 NC, relay 4 COM, relay 5 NC,
      relay 5 COM, relay 6 NC, relay 6 COM, relay 7 NC, relay 7 COM]
  rail1: {style: simple, show_name: false, type: 3V3, bgcolor: '#FFC9C2'}
  R1: {type: 470 Ω resistor, show_name: true, style: simple}
  LED1:
    type: red LED
    show_name: true
    notes: 101/R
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
    notes: 103/R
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
    notes: 105/R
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
    notes: 107/R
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
    notes: 109/R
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
    notes: 111/R
    bgcolor_title: '#D6EAF8'
    show_pincount: false
    pins: [A, K]
    pinlabels: [anode, cathode]
  rail12: {style: simple, show_name: false, type: GND, bgcolor: '#D9D9D9'}
  rail13: {style: simple, show_name: false, type: 3V3, bgcolor: '#FFC9C2'}
  R7: {type: 470 Ω resistor, show_name: true, style: simple}
  LED7:
    type: red LED
    show_name: true
    notes: X1/XR
    bgcolor_title: '#D6EAF8'
    show_pincount: false
    pins: [A, K]
    pinlabels: [anode, cathode]
  rail14: {style: simple, show_name: false, type: GND, bgcolor: '#D9D9D9'}
  lineside board:
    type: MCP23017 I/O expander
    show_name: true
    show_pincount: false
    pins: [GPA0, GPA1, GPA2, GPA3, GPA4, GPA5, GPA6, GPA7, GPB0, GPB1, GPB2, GPB3, GPB4, GPB5, GPB6, GPB7, SDA, SCL, VDD,
      VSS, RESET, address A0, address A1, address A2]
  R8: {type: 470 Ω resistor, show_name: true, style: simple}
  LED8:
    type: yellow LED
    show_name: true
    notes: 101/Y
    bgcolor_title: '#D6EAF8'
    show_pincount: false
    pins: [A, K]
    pinlabels: [anode, cathode]
  rail15: {style: simple, show_name: false, type: GND, bgcolor: '#D9D9D9'}
  R9: {type: 470 Ω resistor, show_name: true, style: simple}
  LED9:
    type: green LED
    show_name: true
    notes: 101/G
    bgcolor_title: '#D6EAF8'
    show_pincount: false
    pins: [A, K]
    pinlabels: [anode, cathode]
  rail16: {style: simple, show_name: false, type: GND, bgcolor: '#D9D9D9'}
  R10: {type: 470 Ω resistor, show_name: true, style: simple}
  LED10:
    type: yellow LED
    show_name: true
    notes: 103/Y
    bgcolor_title: '#D6EAF8'
    show_pincount: false
    pins: [A, K]
    pinlabels: [anode, cathode]
  rail17: {style: simple, show_name: false, type: GND, bgcolor: '#D9D9D9'}
  R11: {type: 470 Ω resistor, show_name: true, style: simple}
  LED11:
    type: green LED
    show_name: true
    notes: 103/G
    bgcolor_title: '#D6EAF8'
    show_pincount: false
    pins: [A, K]
    pinlabels: [anode, cathode]
  rail18: {style: simple, show_name: false, type: GND, bgcolor: '#D9D9D9'}
  R12: {type: 470 Ω resistor, show_name: true, style: simple}
  LED12:
    type: yellow LED
    show_name: true
    notes: 105/Y
    bgcolor_title: '#D6EAF8'
    show_pincount: false
    pins: [A, K]
    pinlabels: [anode, cathode]
  rail19: {style: simple, show_name: false, type: GND, bgcolor: '#D9D9D9'}
  R13: {type: 470 Ω resistor, show_name: true, style: simple}
  LED13:
    type: green LED
    show_name: true
    notes: 105/G
    bgcolor_title: '#D6EAF8'
    show_pincount: false
    pins: [A, K]
    pinlabels: [anode, cathode]
  rail20: {style: simple, show_name: false, type: GND, bgcolor: '#D9D9D9'}
  R14: {type: 470 Ω resistor, show_name: true, style: simple}
  LED14:
    type: yellow LED
    show_name: true
    notes: 107/Y
    bgcolor_title: '#D6EAF8'
    show_pincount: false
    pins: [A, K]
    pinlabels: [anode, cathode]
  rail21: {style: simple, show_name: false, type: GND, bgcolor: '#D9D9D9'}
  R15: {type: 470 Ω resistor, show_name: true, style: simple}
  LED15:
    type: green LED
    show_name: true
    notes: 107/G
    bgcolor_title: '#D6EAF8'
    show_pincount: false
    pins: [A, K]
    pinlabels: [anode, cathode]
  rail22: {style: simple, show_name: false, type: GND, bgcolor: '#D9D9D9'}
  R16: {type: 470 Ω resistor, show_name: true, style: simple}
  LED16:
    type: yellow LED
    show_name: true
    notes: 109/Y
    bgcolor_title: '#D6EAF8'
    show_pincount: false
    pins: [A, K]
    pinlabels: [anode, cathode]
  rail23: {style: simple, show_name: false, type: GND, bgcolor: '#D9D9D9'}
  R17: {type: 470 Ω resistor, show_name: true, style: simple}
  LED17:
    type: green LED
    show_name: true
    notes: 109/G
    bgcolor_title: '#D6EAF8'
    show_pincount: false
    pins: [A, K]
    pinlabels: [anode, cathode]
  rail24: {style: simple, show_name: false, type: GND, bgcolor: '#D9D9D9'}
  R18: {type: 470 Ω resistor, show_name: true, style: simple}
  LED18:
    type: yellow LED
    show_name: true
    notes: 111/Y
    bgcolor_title: '#D6EAF8'
    show_pincount: false
    pins: [A, K]
    pinlabels: [anode, cathode]
  rail25: {style: simple, show_name: false, type: GND, bgcolor: '#D9D9D9'}
  R19: {type: 470 Ω resistor, show_name: true, style: simple}
  LED19:
    type: green LED
    show_name: true
    notes: 111/G
    bgcolor_title: '#D6EAF8'
    show_pincount: false
    pins: [A, K]
    pinlabels: [anode, cathode]
  rail26: {style: simple, show_name: false, type: GND, bgcolor: '#D9D9D9'}
  R20: {type: 470 Ω resistor, show_name: true, style: simple}
  LED20:
    type: red LED
    show_name: true
    notes: X1/1/1FG
    bgcolor_title: '#D6EAF8'
    show_pincount: false
    pins: [A, K]
    pinlabels: [anode, cathode]
  rail27: {style: simple, show_name: false, type: GND, bgcolor: '#D9D9D9'}
  R21: {type: 470 Ω resistor, show_name: true, style: simple}
  LED21:
    type: red LED
    show_name: true
    notes: X1/1/2FG
    bgcolor_title: '#D6EAF8'
    show_pincount: false
    pins: [A, K]
    pinlabels: [anode, cathode]
  rail28: {style: simple, show_name: false, type: GND, bgcolor: '#D9D9D9'}
  R22: {type: 470 Ω resistor, show_name: true, style: simple}
  LED22:
    type: white LED
    show_name: true
    notes: X1/1/3FG
    bgcolor_title: '#D6EAF8'
    show_pincount: false
    pins: [A, K]
    pinlabels: [anode, cathode]
  rail29: {style: simple, show_name: false, type: GND, bgcolor: '#D9D9D9'}
  R23: {type: 1 kΩ resistor, show_name: true, style: simple}
  Q1:
    type: BC337 NPN transistor
    show_name: true
    show_pincount: false
    pins: [B, C, E]
    pinlabels: [base, collector, emitter]
  H1:
    type: 5 V active buzzer
    show_name: true
    notes: X1/1/BELL
    bgcolor_title: '#D6EAF8'
    show_pincount: false
    pins: [−, +]
    pinlabels: [minus, plus]
  rail30: {style: simple, show_name: false, type: 5V, bgcolor: '#FFC9C2'}
  D1:
    type: 1N4007 diode
    show_name: true
    notes: flyback for H1
    bgcolor_title: '#D6EAF8'
    show_pincount: false
    pins: [A, K]
    pinlabels: [anode, cathode]
  rail31: {style: simple, show_name: false, type: 5V, bgcolor: '#FFC9C2'}
  rail32: {style: simple, show_name: false, type: GND, bgcolor: '#D9D9D9'}
  cab board:
    type: MCP23017 I/O expander
    show_name: true
    show_pincount: false
    pins: [GPA0, GPA1, GPA2, GPA3, GPA4, GPA5, GPA6, GPA7, GPB0, GPB1, GPB2, GPB3, SDA, SCL, VDD, VSS, RESET, address A0,
      address A1, address A2]
  R24: {type: 470 Ω resistor, show_name: true, style: simple}
  LED23:
    type: green LED
    show_name: true
    notes: CAB/GREEN
    bgcolor_title: '#D6EAF8'
    show_pincount: false
    pins: [A, K]
    pinlabels: [anode, cathode]
  rail33: {style: simple, show_name: false, type: GND, bgcolor: '#D9D9D9'}
  R25: {type: 470 Ω resistor, show_name: true, style: simple}
  LED24:
    type: yellow LED
    show_name: true
    notes: CAB/YELLOW13
    bgcolor_title: '#D6EAF8'
    show_pincount: false
    pins: [A, K]
    pinlabels: [anode, cathode]
  rail34: {style: simple, show_name: false, type: GND, bgcolor: '#D9D9D9'}
  R26: {type: 470 Ω resistor, show_name: true, style: simple}
  LED25:
    type: yellow LED
    show_name: true
    notes: CAB/YELLOW8
    bgcolor_title: '#D6EAF8'
    show_pincount: false
    pins: [A, K]
    pinlabels: [anode, cathode]
  rail35: {style: simple, show_name: false, type: GND, bgcolor: '#D9D9D9'}
  R27: {type: 470 Ω resistor, show_name: true, style: simple}
  LED26:
    type: yellow LED
    show_name: true
    notes: CAB/YELLOW6
    bgcolor_title: '#D6EAF8'
    show_pincount: false
    pins: [A, K]
    pinlabels: [anode, cathode]
  rail36: {style: simple, show_name: false, type: GND, bgcolor: '#D9D9D9'}
  R28: {type: 470 Ω resistor, show_name: true, style: simple}
  LED27:
    type: yellow LED
    show_name: true
    notes: CAB/YELLOW
    bgcolor_title: '#D6EAF8'
    show_pincount: false
    pins: [A, K]
    pinlabels: [anode, cathode]
  rail37: {style: simple, show_name: false, type: GND, bgcolor: '#D9D9D9'}
  R29: {type: 470 Ω resistor, show_name: true, style: simple}
  LED28:
    type: blue LED
    show_name: true
    notes: CAB/BLUE
    bgcolor_title: '#D6EAF8'
    show_pincount: false
    pins: [A, K]
    pinlabels: [anode, cathode]
  rail38: {style: simple, show_name: false, type: GND, bgcolor: '#D9D9D9'}
  R30: {type: 470 Ω resistor, show_name: true, style: simple}
  LED29:
    type: white LED
    show_name: true
    notes: CAB/WHITE
    bgcolor_title: '#D6EAF8'
    show_pincount: false
    pins: [A, K]
    pinlabels: [anode, cathode]
  rail39: {style: simple, show_name: false, type: GND, bgcolor: '#D9D9D9'}
  R31: {type: 470 Ω resistor, show_name: true, style: simple}
  LED30:
    type: red LED
    show_name: true
    notes: CAB/RED
    bgcolor_title: '#D6EAF8'
    show_pincount: false
    pins: [A, K]
    pinlabels: [anode, cathode]
  rail40: {style: simple, show_name: false, type: GND, bgcolor: '#D9D9D9'}
  R32: {type: 1 kΩ resistor, show_name: true, style: simple}
  Q2:
    type: BC337 NPN transistor
    show_name: true
    show_pincount: false
    pins: [B, C, E]
    pinlabels: [base, collector, emitter]
  H2:
    type: 5 V active buzzer
    show_name: true
    notes: CAB/GONG
    bgcolor_title: '#D6EAF8'
    show_pincount: false
    pins: [−, +]
    pinlabels: [minus, plus]
  rail41: {style: simple, show_name: false, type: 5V, bgcolor: '#FFC9C2'}
  D2:
    type: 1N4007 diode
    show_name: true
    notes: flyback for H2
    bgcolor_title: '#D6EAF8'
    show_pincount: false
    pins: [A, K]
    pinlabels: [anode, cathode]
  rail42: {style: simple, show_name: false, type: 5V, bgcolor: '#FFC9C2'}
  rail43: {style: simple, show_name: false, type: GND, bgcolor: '#D9D9D9'}
  R33: {type: 1 kΩ resistor, show_name: true, style: simple}
  Q3:
    type: BC337 NPN transistor
    show_name: true
    show_pincount: false
    pins: [B, C, E]
    pinlabels: [base, collector, emitter]
  H3:
    type: 5 V active buzzer
    show_name: true
    notes: CAB/REMBEL
    bgcolor_title: '#D6EAF8'
    show_pincount: false
    pins: [−, +]
    pinlabels: [minus, plus]
  rail44: {style: simple, show_name: false, type: 5V, bgcolor: '#FFC9C2'}
  D3:
    type: 1N4007 diode
    show_name: true
    notes: flyback for H3
    bgcolor_title: '#D6EAF8'
    show_pincount: false
    pins: [A, K]
    pinlabels: [anode, cathode]
  rail45: {style: simple, show_name: false, type: 5V, bgcolor: '#FFC9C2'}
  rail46: {style: simple, show_name: false, type: GND, bgcolor: '#D9D9D9'}
  R34: {type: 1 kΩ resistor, show_name: true, style: simple}
  Q4:
    type: BC337 NPN transistor
    show_name: true
    show_pincount: false
    pins: [B, C, E]
    pinlabels: [base, collector, emitter]
  H4:
    type: 5 V active buzzer
    show_name: true
    notes: CAB/LOSBEL
    bgcolor_title: '#D6EAF8'
    show_pincount: false
    pins: [−, +]
    pinlabels: [minus, plus]
  rail47: {style: simple, show_name: false, type: 5V, bgcolor: '#FFC9C2'}
  D4:
    type: 1N4007 diode
    show_name: true
    notes: flyback for H4
    bgcolor_title: '#D6EAF8'
    show_pincount: false
    pins: [A, K]
    pinlabels: [anode, cathode]
  rail48: {style: simple, show_name: false, type: 5V, bgcolor: '#FFC9C2'}
  rail49: {style: simple, show_name: false, type: GND, bgcolor: '#D9D9D9'}
  R35: {type: 1 kΩ resistor, show_name: true, style: simple}
  Q5:
    type: BC337 NPN transistor
    show_name: true
    show_pincount: false
    pins: [B, C, E]
    pinlabels: [base, collector, emitter]
  H5:
    type: 5 V active buzzer
    show_name: true
    notes: CAB/BUZZER
    bgcolor_title: '#D6EAF8'
    show_pincount: false
    pins: [−, +]
    pinlabels: [minus, plus]
  rail50: {style: simple, show_name: false, type: 5V, bgcolor: '#FFC9C2'}
  D5:
    type: 1N4007 diode
    show_name: true
    notes: flyback for H5
    bgcolor_title: '#D6EAF8'
    show_pincount: false
    pins: [A, K]
    pinlabels: [anode, cathode]
  rail51: {style: simple, show_name: false, type: 5V, bgcolor: '#FFC9C2'}
  rail52: {style: simple, show_name: false, type: GND, bgcolor: '#D9D9D9'}
  Pi board:
    type: Raspberry Pi with its power supply
    show_name: true
    show_pincount: false
    pins: [1, 2, 3, 5, 6, 7, 8, 10, 11, 12, 13, 15, 16, 18, 19, 21, 22, 23, 24, 26, 32, 39]
    pinlabels: [3V3, 5V, BCM 2, BCM 3, GND, BCM 4, BCM 14 TX, BCM 15 RX, BCM 17, BCM 18, BCM 27, BCM 22, BCM 23, BCM 24, BCM
        10, BCM 9, BCM 25, BCM 11, BCM 8, BCM 7, BCM 12, GND]
  R36: {type: 470 Ω resistor, show_name: true, style: simple}
  LED31:
    type: green LED
    show_name: true
    notes: 101/CT96 54-55
    bgcolor_title: '#D6EAF8'
    show_pincount: false
    pins: [A, K]
    pinlabels: [anode, cathode]
  rail53: {style: simple, show_name: false, type: GND, bgcolor: '#D9D9D9'}
  R37: {type: 470 Ω resistor, show_name: true, style: simple}
  LED32:
    type: green LED
    show_name: true
    notes: 109/CT180 54-55
    bgcolor_title: '#D6EAF8'
    show_pincount: false
    pins: [A, K]
    pinlabels: [anode, cathode]
  rail54: {style: simple, show_name: false, type: GND, bgcolor: '#D9D9D9'}
  R38: {type: 470 Ω resistor, show_name: true, style: simple}
  LED33:
    type: green LED
    show_name: true
    notes: 111/CT220 54-55
    bgcolor_title: '#D6EAF8'
    show_pincount: false
    pins: [A, K]
    pinlabels: [anode, cathode]
  rail55: {style: simple, show_name: false, type: GND, bgcolor: '#D9D9D9'}
  R39: {type: 470 Ω resistor, show_name: true, style: simple}
  LED34:
    type: green LED
    show_name: true
    notes: 107BTECR
    bgcolor_title: '#D6EAF8'
    show_pincount: false
    pins: [A, K]
    pinlabels: [anode, cathode]
  rail56: {style: simple, show_name: false, type: GND, bgcolor: '#D9D9D9'}
  S1: {type: push button, show_name: true, notes: CAB/POWER, bgcolor_title: '#D6EAF8', style: simple}
  rail57: {style: simple, show_name: false, type: GND, bgcolor: '#D9D9D9'}
  S2: {type: push button, show_name: true, notes: CAB/BRAKE, bgcolor_title: '#D6EAF8', style: simple}
  rail58: {style: simple, show_name: false, type: GND, bgcolor: '#D9D9D9'}
  S3: {type: push button, show_name: true, notes: CAB/RELEASE, bgcolor_title: '#D6EAF8', style: simple}
  rail59: {style: simple, show_name: false, type: GND, bgcolor: '#D9D9D9'}
  S4: {type: push button, show_name: true, notes: CAB/ATTENTION, bgcolor_title: '#D6EAF8', style: simple}
  rail60: {style: simple, show_name: false, type: GND, bgcolor: '#D9D9D9'}
  S5: {type: push button, show_name: true, notes: CAB/BD, bgcolor_title: '#D6EAF8', style: simple}
  rail61: {style: simple, show_name: false, type: GND, bgcolor: '#D9D9D9'}
  S6: {type: push button, show_name: true, notes: CAB/ACKNOWLEDGE, bgcolor_title: '#D6EAF8', style: simple}
  rail62: {style: simple, show_name: false, type: GND, bgcolor: '#D9D9D9'}
  S7: {type: switch, show_name: true, notes: 103AT, bgcolor_title: '#D6EAF8', style: simple}
  rail63: {style: simple, show_name: false, type: GND, bgcolor: '#D9D9D9'}
  S8: {type: switch, show_name: true, notes: 107BT, bgcolor_title: '#D6EAF8', style: simple}
  rail64: {style: simple, show_name: false, type: GND, bgcolor: '#D9D9D9'}
  S9: {type: switch, show_name: true, notes: 109AT, bgcolor_title: '#D6EAF8', style: simple}
  rail65: {style: simple, show_name: false, type: GND, bgcolor: '#D9D9D9'}
  S10: {type: switch, show_name: true, notes: 111/S, bgcolor_title: '#D6EAF8', style: simple}
  rail66: {style: simple, show_name: false, type: GND, bgcolor: '#D9D9D9'}
  rail67: {style: simple, show_name: false, type: 3V3, bgcolor: '#FFC9C2'}
  rail68: {style: simple, show_name: false, type: GND, bgcolor: '#D9D9D9'}
  rail69: {style: simple, show_name: false, type: 3V3, bgcolor: '#FFC9C2'}
  rail70: {style: simple, show_name: false, type: GND, bgcolor: '#D9D9D9'}
  rail71: {style: simple, show_name: false, type: GND, bgcolor: '#D9D9D9'}
  rail72: {style: simple, show_name: false, type: GND, bgcolor: '#D9D9D9'}
  rail73: {style: simple, show_name: false, type: 3V3, bgcolor: '#FFC9C2'}
  rail74: {style: simple, show_name: false, type: GND, bgcolor: '#D9D9D9'}
  rail75: {style: simple, show_name: false, type: 3V3, bgcolor: '#FFC9C2'}
  rail76: {style: simple, show_name: false, type: 3V3, bgcolor: '#FFC9C2'}
  rail77: {style: simple, show_name: false, type: GND, bgcolor: '#D9D9D9'}
  rail78: {style: simple, show_name: false, type: GND, bgcolor: '#D9D9D9'}
  rail79: {style: simple, show_name: false, type: 3V3, bgcolor: '#FFC9C2'}
  rail80: {style: simple, show_name: false, type: 5V, bgcolor: '#FFC9C2'}
  rail81: {style: simple, show_name: false, type: GND, bgcolor: '#D9D9D9'}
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
    colors: [YE, RD, BU, RD, OG, RD, GY, RD, GN, RD, VT, RD, BN, RD]
  W2:
    category: bundle
    show_name: false
    show_wirecount: false
    colors: [YE, GN, BU, VT, OG, BN, GY, YE, GN, BU, VT, OG, BN, GY, YE, GN, RD, BK, RD, BK, BK, BK]
  W3:
    category: bundle
    show_name: false
    show_wirecount: false
    colors: [YE, GN, BU, VT, OG, BN, GY, YE, GN, BU, VT, OG, RD, BK, RD, RD, BK, BK]
  W4:
    category: bundle
    show_name: false
    show_wirecount: false
    colors: [RD, RD, BU, VT, OG, BN, BK, YE, GN, BU, VT, OG, BN, GY, YE, GN, BU, VT, OG, BN, GY, YE, GN, BK]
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
- - {hat board: relay 7 NC}
  - {W1: 13}
  - {R7: 1}
- - {hat board: relay 7 COM}
  - {W1: 14}
  - {rail13: 1}
- - {lineside board: GPA0}
  - {W2: 1}
  - {R8: 1}
- - {lineside board: GPA1}
  - {W2: 2}
  - {R9: 1}
- - {lineside board: GPA2}
  - {W2: 3}
  - {R10: 1}
- - {lineside board: GPA3}
  - {W2: 4}
  - {R11: 1}
- - {lineside board: GPA4}
  - {W2: 5}
  - {R12: 1}
- - {lineside board: GPA5}
  - {W2: 6}
  - {R13: 1}
- - {lineside board: GPA6}
  - {W2: 7}
  - {R14: 1}
- - {lineside board: GPA7}
  - {W2: 8}
  - {R15: 1}
- - {lineside board: GPB0}
  - {W2: 9}
  - {R16: 1}
- - {lineside board: GPB1}
  - {W2: 10}
  - {R17: 1}
- - {lineside board: GPB2}
  - {W2: 11}
  - {R18: 1}
- - {lineside board: GPB3}
  - {W2: 12}
  - {R19: 1}
- - {lineside board: GPB4}
  - {W2: 13}
  - {R20: 1}
- - {lineside board: GPB5}
  - {W2: 14}
  - {R21: 1}
- - {lineside board: GPB6}
  - {W2: 15}
  - {R22: 1}
- - {lineside board: GPB7}
  - {W2: 16}
  - {R23: 1}
- - {lineside board: VDD}
  - {W2: 17}
  - {rail67: 1}
- - {lineside board: VSS}
  - {W2: 18}
  - {rail68: 1}
- - {lineside board: RESET}
  - {W2: 19}
  - {rail69: 1}
- - {lineside board: address A0}
  - {W2: 20}
  - {rail70: 1}
- - {lineside board: address A1}
  - {W2: 21}
  - {rail71: 1}
- - {lineside board: address A2}
  - {W2: 22}
  - {rail72: 1}
- - {cab board: GPA0}
  - {W3: 1}
  - {R24: 1}
- - {cab board: GPA1}
  - {W3: 2}
  - {R25: 1}
- - {cab board: GPA2}
  - {W3: 3}
  - {R26: 1}
- - {cab board: GPA3}
  - {W3: 4}
  - {R27: 1}
- - {cab board: GPA4}
  - {W3: 5}
  - {R28: 1}
- - {cab board: GPA5}
  - {W3: 6}
  - {R29: 1}
- - {cab board: GPA6}
  - {W3: 7}
  - {R30: 1}
- - {cab board: GPA7}
  - {W3: 8}
  - {R31: 1}
- - {cab board: GPB0}
  - {W3: 9}
  - {R32: 1}
- - {cab board: GPB1}
  - {W3: 10}
  - {R33: 1}
- - {cab board: GPB2}
  - {W3: 11}
  - {R34: 1}
- - {cab board: GPB3}
  - {W3: 12}
  - {R35: 1}
- - {cab board: VDD}
  - {W3: 13}
  - {rail73: 1}
- - {cab board: VSS}
  - {W3: 14}
  - {rail74: 1}
- - {cab board: RESET}
  - {W3: 15}
  - {rail75: 1}
- - {cab board: address A0}
  - {W3: 16}
  - {rail76: 1}
- - {cab board: address A1}
  - {W3: 17}
  - {rail77: 1}
- - {cab board: address A2}
  - {W3: 18}
  - {rail78: 1}
- - {Pi board: 1}
  - {W4: 1}
  - {rail79: 1}
- - {Pi board: 2}
  - {W4: 2}
  - {rail80: 1}
- - {Pi board: 3}
  - {W4: 3}
  - {lineside board: SDA}
- - {Pi board: 3}
  - {W4: 4}
  - {cab board: SDA}
- - {Pi board: 5}
  - {W4: 5}
  - {lineside board: SCL}
- - {Pi board: 5}
  - {W4: 6}
  - {cab board: SCL}
- - {Pi board: 6}
  - {W4: 7}
  - {U1: GND}
- - {Pi board: 7}
  - {W4: 8}
  - {S1: 1}
- - {Pi board: 8}
  - {W4: 9}
  - {U1: RX}
- - {Pi board: 10}
  - {W4: 10}
  - {U1: TX}
- - {Pi board: 11}
  - {W4: 11}
  - {R36: 1}
- - {Pi board: 12}
  - {W4: 12}
  - {S8: 1}
- - {Pi board: 13}
  - {W4: 13}
  - {R37: 1}
- - {Pi board: 15}
  - {W4: 14}
  - {R38: 1}
- - {Pi board: 16}
  - {W4: 15}
  - {R39: 1}
- - {Pi board: 18}
  - {W4: 16}
  - {S9: 1}
- - {Pi board: 19}
  - {W4: 17}
  - {S5: 1}
- - {Pi board: 21}
  - {W4: 18}
  - {S4: 1}
- - {Pi board: 22}
  - {W4: 19}
  - {S10: 1}
- - {Pi board: 23}
  - {W4: 20}
  - {S6: 1}
- - {Pi board: 24}
  - {W4: 21}
  - {S3: 1}
- - {Pi board: 26}
  - {W4: 22}
  - {S2: 1}
- - {Pi board: 32}
  - {W4: 23}
  - {S7: 1}
- - {Pi board: 39}
  - {W4: 24}
  - {rail81: 1}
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
  - {rail14: 1}
- - {R8: 1}
  - --
  - {LED8: A}
- - {LED8: K}
  - --
  - {rail15: 1}
- - {R9: 1}
  - --
  - {LED9: A}
- - {LED9: K}
  - --
  - {rail16: 1}
- - {R10: 1}
  - --
  - {LED10: A}
- - {LED10: K}
  - --
  - {rail17: 1}
- - {R11: 1}
  - --
  - {LED11: A}
- - {LED11: K}
  - --
  - {rail18: 1}
- - {R12: 1}
  - --
  - {LED12: A}
- - {LED12: K}
  - --
  - {rail19: 1}
- - {R13: 1}
  - --
  - {LED13: A}
- - {LED13: K}
  - --
  - {rail20: 1}
- - {R14: 1}
  - --
  - {LED14: A}
- - {LED14: K}
  - --
  - {rail21: 1}
- - {R15: 1}
  - --
  - {LED15: A}
- - {LED15: K}
  - --
  - {rail22: 1}
- - {R16: 1}
  - --
  - {LED16: A}
- - {LED16: K}
  - --
  - {rail23: 1}
- - {R17: 1}
  - --
  - {LED17: A}
- - {LED17: K}
  - --
  - {rail24: 1}
- - {R18: 1}
  - --
  - {LED18: A}
- - {LED18: K}
  - --
  - {rail25: 1}
- - {R19: 1}
  - --
  - {LED19: A}
- - {LED19: K}
  - --
  - {rail26: 1}
- - {R20: 1}
  - --
  - {LED20: A}
- - {LED20: K}
  - --
  - {rail27: 1}
- - {R21: 1}
  - --
  - {LED21: A}
- - {LED21: K}
  - --
  - {rail28: 1}
- - {R22: 1}
  - --
  - {LED22: A}
- - {LED22: K}
  - --
  - {rail29: 1}
- - {R23: 1}
  - --
  - {Q1: B}
- - {Q1: C}
  - --
  - {H1: −}
- - {H1: +}
  - --
  - {rail30: 1}
- - {H1: −}
  - --
  - {D1: A}
- - {D1: K}
  - --
  - {rail31: 1}
- - {Q1: E}
  - --
  - {rail32: 1}
- - {R24: 1}
  - --
  - {LED23: A}
- - {LED23: K}
  - --
  - {rail33: 1}
- - {R25: 1}
  - --
  - {LED24: A}
- - {LED24: K}
  - --
  - {rail34: 1}
- - {R26: 1}
  - --
  - {LED25: A}
- - {LED25: K}
  - --
  - {rail35: 1}
- - {R27: 1}
  - --
  - {LED26: A}
- - {LED26: K}
  - --
  - {rail36: 1}
- - {R28: 1}
  - --
  - {LED27: A}
- - {LED27: K}
  - --
  - {rail37: 1}
- - {R29: 1}
  - --
  - {LED28: A}
- - {LED28: K}
  - --
  - {rail38: 1}
- - {R30: 1}
  - --
  - {LED29: A}
- - {LED29: K}
  - --
  - {rail39: 1}
- - {R31: 1}
  - --
  - {LED30: A}
- - {LED30: K}
  - --
  - {rail40: 1}
- - {R32: 1}
  - --
  - {Q2: B}
- - {Q2: C}
  - --
  - {H2: −}
- - {H2: +}
  - --
  - {rail41: 1}
- - {H2: −}
  - --
  - {D2: A}
- - {D2: K}
  - --
  - {rail42: 1}
- - {Q2: E}
  - --
  - {rail43: 1}
- - {R33: 1}
  - --
  - {Q3: B}
- - {Q3: C}
  - --
  - {H3: −}
- - {H3: +}
  - --
  - {rail44: 1}
- - {H3: −}
  - --
  - {D3: A}
- - {D3: K}
  - --
  - {rail45: 1}
- - {Q3: E}
  - --
  - {rail46: 1}
- - {R34: 1}
  - --
  - {Q4: B}
- - {Q4: C}
  - --
  - {H4: −}
- - {H4: +}
  - --
  - {rail47: 1}
- - {H4: −}
  - --
  - {D4: A}
- - {D4: K}
  - --
  - {rail48: 1}
- - {Q4: E}
  - --
  - {rail49: 1}
- - {R35: 1}
  - --
  - {Q5: B}
- - {Q5: C}
  - --
  - {H5: −}
- - {H5: +}
  - --
  - {rail50: 1}
- - {H5: −}
  - --
  - {D5: A}
- - {D5: K}
  - --
  - {rail51: 1}
- - {Q5: E}
  - --
  - {rail52: 1}
- - {R36: 1}
  - --
  - {LED31: A}
- - {LED31: K}
  - --
  - {rail53: 1}
- - {R37: 1}
  - --
  - {LED32: A}
- - {LED32: K}
  - --
  - {rail54: 1}
- - {R38: 1}
  - --
  - {LED33: A}
- - {LED33: K}
  - --
  - {rail55: 1}
- - {R39: 1}
  - --
  - {LED34: A}
- - {LED34: K}
  - --
  - {rail56: 1}
- - {S1: 1}
  - --
  - {rail57: 1}
- - {S2: 1}
  - --
  - {rail58: 1}
- - {S3: 1}
  - --
  - {rail59: 1}
- - {S4: 1}
  - --
  - {rail60: 1}
- - {S5: 1}
  - --
  - {rail61: 1}
- - {S6: 1}
  - --
  - {rail62: 1}
- - {S7: 1}
  - --
  - {rail63: 1}
- - {S8: 1}
  - --
  - {rail64: 1}
- - {S9: 1}
  - --
  - {rail65: 1}
- - {S10: 1}
  - --
  - {rail66: 1}
- - {legend: 1}
