# The supplies of an NX '68 station. The course book's chapter on them is lost: these circuits are reconstructed from
# what its 2.6 and 3.2.4 say that they do. See docs/nx-points.md.
format: 1
include: [units/atb-track]
units:
  nx-supply:
    about: All of a station's supplies, with their alarms
    parameters:
      size: {whole: yes, min: 1, max: 100000, default: 20}    # how many sections, signals and points it feeds
      motors: {whole: yes, min: 0, max: 100000, default: 4}   # how many can run at once
    buses: [B12, N12, ASR-B12, FB12, BL28, CL28, NL28, FKBX, B136, N136, EB, EN, FEB]
    use:
      - {unit: atb-track-supply, name: NX}
      - {unit: nx-supply-batteries, size: $size, motors: $motors}
      - {unit: nx-supply-alarm, size: $size}
      - {unit: nx-supply-flashers, size: $size}
      - {unit: nx-supply-earth}

  nx-supply-charger:
    about: A rectifier, and a relay that is up while it charges
    parameters: {name: , volts: {unit: V}, plus: , minus: }
    parts:
      NX/G$name: {type: rectifier, tap: 110, volts: $(1.25 * volts), ohms: 5}
      NX/G$(name)R: {type: relay, model: B, ohms: $(6 * volts), pick_up: 10 mA, drop_away: 5 mA}
    circuits:
      supply $name V:
        - NX/BX50, NX/G$name 3-4, NX/NX50
        - $minus, NX/G$name 2-1, NX/G$(name)R, $plus

  nx-supply-batteries:
    about: 12 V for B relays, 28 V either side of CL28 for J relays, 136 V for motors, and the signal lamps' feed
    parameters: {size: , motors: , ohms: $(0.02 / size)}
    parts:
      NX/BAT12: {type: battery, volts: 12, ohms: $ohms}
      NX/BATBL: {type: battery, volts: 28, ohms: $ohms}
      NX/BATNL: {type: battery, volts: 28, ohms: $ohms}
      NX/BAT136: {type: battery, volts: 136, ohms: $(10 * ohms)}
      NX/BATE: {type: battery, volts: 9, ohms: $(ohms / 2)}
      NX/BATDAY: {type: battery, volts: 3, ohms: $(ohms / 2)}
      NX/F12: {type: fuse, amps: $(10 + size / 2)}
      NX/FBL: {type: fuse, amps: $(6 + size)}
      NX/FNL: {type: fuse, amps: $(6 + size / 2)}
      NX/F136: {type: fuse, amps: $(20 + 5 * motors)}
      NX/FE: {type: fuse, amps: $(6 + 2 * size)}
      NIGHT: {type: switch}
    circuits:
      supply 12 V:
        - N12, NX/BAT12 2-1, NX/F12, B12
      supply 28 V:
        - CL28, NX/BATBL 2-1, NX/FBL, BL28
        - CL28, NX/BATNL 1-2, NX/FNL, NL28
      supply 136 V:
        - N136, NX/BAT136 2-1, NX/F136, B136
      supply signal lamps:
        - EN, NX/BATE 2-1, NX/BATDAY 2-1, NIGHT 11-12, NX/FE, EB
        - NX/BATE.1, NIGHT 13-12
    use:
      - {unit: nx-supply-charger, name: 12, volts: 12, plus: NX/BAT12.1, minus: N12}
      - {unit: nx-supply-charger, name: 28, volts: 56, plus: NX/BATBL.1, minus: NX/BATNL.2}
      - {unit: nx-supply-charger, name: 136, volts: 136, plus: NX/BAT136.1, minus: N136}

  nx-supply-alarm:
    about: The lamp 'stroomvoorziening', and ASR-B12, which stays dead after a failure until 140 s after the button
    parameters: {size: }
    parts:
      NX/G110: {type: rectifier, tap: 110, volts: 12}
      NX/POR: {type: relay, model: B, pick_up: 21.5 mA, drop_away: 20 mA, release: 50 ms}   # the 110 V is there
      NX/136R: {type: relay, model: B, ohms: 5000}                                          # so is the 136 V
      NX/POPR: {type: relay, model: B}                                                      # all is well
      NX/PSR: {type: relay, model: B, initial: UP}                                          # it has not failed
      NX/VR: {type: relay, model: B, operate: 50 ms}                                        # VRIJ has been pressed
      NX/TER: {type: motor_timer, time: 140 s}
      NX/FASR: {type: fuse, amps: $(2 + size / 8)}
      VRIJ: {type: button}
      VRIJ/E: {type: lamp, volts: 28, watts: 1, colour: green}
      POWER/E: {type: lamp, volts: 28, watts: 1, colour: red}
    circuits:
      supply alarm:
        - NX/BX50, NX/G110 3-4, NX/NX50
        - NX/G110.1, NX/POR, NX/G110.2
        - B136, NX/136R, N136
        - B12, NX/POR 23-24, NX/G12R 12-13, NX/G28R 12-13, NX/G136R 12-13, NX/136R 12-13, NX/POPR, N12
        - FKBX, NX/POPR 12-11, POWER/E, CL28
      supply release of the points:
        - B12, NX/POR 12-13, NX/PSR 12-13, NX/PSR, N12
        - NX/POR.13, NX/TER 12-13, NX/PSR.1
        - NX/PSR.12, NX/PSR 12-11, VRIJ 12-13, NX/TER 22-21, NX/VR, N12
        - NX/PSR.11, NX/VR 12-13, NX/VR.1
        - NX/PSR.11, NX/VR 15-16, NX/TER, N12
        - BL28, NX/POR 15-16, NX/PSR 22-21, NX/VR 22-21, VRIJ/E, CL28
        - B12, NX/FASR, NX/PSR 15-16, ASR-B12

  nx-supply-flashers:
    about: Flashing feeds for signals and panel. FB12 is live only while FEB is seen to come and go.
    parameters: {size: }
    parts:
      NX/FECT: {type: code_transmitter, rate: 75}
      NX/FKCT: {type: code_transmitter, rate: 75}
      NX/FER: {type: relay, model: B-flashing, ohms: 400, operate: 20 ms, release: 20 ms}
      NX/FEFR: {type: relay, model: B, release: 0.6 s}
      NX/FEBR: {type: relay, model: B, release: 0.52 s}   # outlasts a flash of 0.4 s even if it is a fifth quicker
      NX/FFB: {type: fuse, amps: $(2 + size / 8)}
      FLASHER/E: {type: lamp, volts: 28, watts: 1, colour: red}
    circuits:
      supply flashers:
        - B12, NX/FECT, N12
        - B12, NX/FKCT, N12
        - EB, NX/FECT 54-55, FEB
        - BL28, NX/FKCT 12-13, FKBX
      supply flasher proving:
        - FEB, NX/FER, EN
        - B12, NX/FER 12-13, NX/FEFR, N12
        - NX/FER 12-11, NX/FEBR, N12
        - B12, NX/FFB, NX/FEFR 12-13, NX/FEBR 12-13, FB12
        - BL28, NX/FEFR 22-21, FLASHER/E, CL28
        - BL28, NX/FEBR 22-21, FLASHER/E.1

  nx-supply-earth:
    about: Joins plus and minus in turn to earth through a sensitive relay, in which only a fault can make current flow
    parts:
      NX/ECT: {type: code_transmitter, rate: 75}
      NX/12ER: {type: relay, model: B, ohms: 10000, pick_up: 0.4 mA, drop_away: 0.3 mA, release: 1 s}
      NX/136ER: {type: relay, model: B, ohms: 100000, pick_up: 0.4 mA, drop_away: 0.3 mA, release: 1 s}
      NX/12TEST: {type: button}
      NX/136TEST: {type: button}
      NX/12RT: {type: resistor, ohms: 10000}
      NX/136RT: {type: resistor, ohms: 100000}
      EARTH/E: {type: lamp, volts: 28, watts: 1, colour: white}
    circuits:
      supply earth-fault detector:
        - B12, NX/ECT, N12
        - B12, NX/ECT 54-55, NX/12ER, EARTH
        - N12, NX/ECT 12-13, NX/12ER.1
        - B136, NX/ECT 64-65, NX/136ER, EARTH
        - N136, NX/ECT 22-23, NX/136ER.1
        - BL28, NX/12ER 12-13, EARTH/E, CL28
        - BL28, NX/136ER 12-13, EARTH/E.1
        - N12, NX/12TEST 12-13, NX/12RT, EARTH
        - N136, NX/136TEST 12-13, NX/136RT, EARTH
