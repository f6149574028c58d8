# The vital half of NX '68, reconstructed from the outline in the NS course book: see docs/nx-locking.md.
# The contacts that depend on the track are joined to the terminals that each unit names.
format: 1
units:
  nx-locking-track:
    about: A section's 50 Hz track circuit, fed in the east. TPR is slow to pick up, to ride out a lost shunt.
    parameters:
      name:
      length:
    parts:
      $name: {type: section, length: $length, ballast: "$(4000 / 0.6 / min(length, 1000))"}
      $name/TF: {type: track_transformer, volts: 1.6, ohms: 0.15, load: ignored}
      $name/W: {type: adjustable_resistor, ohms: 2.5, max: 20}
      $name/LEAD: {type: capacitor, ohms: 1, farads: 640 uF}
      $(name)R: {type: motor_relay, operate: 80 ms, release: 0.2 s, local_amps: 0.24}
      $(name)PR: {type: relay, model: B, operate: 1 s}
    circuits:
      section $name track circuit:
        - NX/BX50, $name/TF 3-4, NX/NX50
        - $name/TF.1, $name/W, $name 3-1, $name/LEAD, $(name)R, $(name)R 5-6, $name 2-4, $name/TF.2
        - NX/BX50, $(name)R 3-4, NX/NX50
        - B12, $(name)R 12-13, $(name)PR, N12

  nx-locking-signal:
    about: A signal's safety relays and lamps. The track feeds AGZR.17, BGZR.12 (for HR) and HR.22 (for ASR).
    parameters:
      name:
      section:
      facing:
      release:
    parts:
      $name: {type: signal, section: $section, facing: $facing, red: $name/R, yellow: $name/Y, green: $name/G}
      $name/R: {type: lamp, volts: 12, watts: 15, colour: red}
      $name/Y: {type: lamp, volts: 12, watts: 15, colour: yellow}
      $name/G: {type: lamp, volts: 12, watts: 15, colour: green}
      $(name)BGZR: {type: relay, model: B}
      $(name)GR: {type: relay, model: B, release: 50 ms}
      $(name)HR: {type: relay, model: B}
      $(name)HPR: {type: relay, model: B}
      $(name)ASR: {type: relay, model: B, operate: 0.4 s, release: 50 ms, initial: UP}
      $(name)TER: {type: motor_timer, time: $release}
    circuits:
      signal $name BGZR:
        - $(name)AGZR 17-18, $(name)TER 22-21, $(name)BGZR, N12
      signal $name HR and GR:
        - $(name)BGZR 12-13, $(name)GLPR 37-38, $(name)GR 32-31, $(name)HR, N12
        - FB12, $(name)BGZR 15-16, $(name)CGLPR 37-38, $(name)GR, N12
        - B12, $(name)HR 32-33, $(name)ASR 22-21, $(name)HPR, N12
      signal $name ASR:
        - B12, $(name)ASR 12-13, $(name)HR 22-21, $(name)GR 22-21, $(name)ASR, N12
        - B12, $(name)ASR 12-11, $(name)AGZR 22-21, $(name)HR 35-34, $(name)GR 35-34, $(name)TER, N12
        - B12, $(name)TER 12-13, $(name)HR.22
      signal $name lamps:
        - EB, $name/R, $(name)ASR 16-15, EN
        - $name/R.2, $(name)GR 11-12, $(name)HR 11-12, $(name)ASR 14-15
        - EB, $(name)HR 15-16, $(name)GR 14-15, $name/Y
        - FEB, $(name)GR 16-15
        - $name/Y.2, $(name)GR 13-12

  nx-locking-yellow:
    about: The yellow lamp's return
    parameters:
      name:
      through:              # path: back contacts of DFR and DR, if the signal has them, and a front contact of HR
    circuits:
      signal $name lamps:
        - $name/Y.2, $through

  nx-locking-green:
    about: For a signal with a straight route. The track feeds HPR.32.
    parameters:
      name:
      steady:               # path: a front contact of DR, and a back contact of DFR if the signal has it
    parts:
      $(name)DR: {type: relay, model: B, operate: 0.3 s}      # slower than the next signal's DFR, which cuts it
    circuits:
      signal $name DR and DFR:
        - $(name)HPR 32-33, $(name)DR, N12
      signal $name lamps:
        - EB, $steady, $name/G, $(name)DR 13-12

  nx-locking-flashing-green:
    about: For a signal with a route over reversed points. The track feeds HPR.35.
    parameters: {name: }
    parts:
      $(name)DFR: {type: relay, model: B, release: 50 ms}
    circuits:
      signal $name DR and DFR:
        - $(name)HPR 35-36, $(name)DFR, N12
      signal $name lamps:
        - FEB, $(name)DFR 16-15, $name/G, $(name)DFR 13-12

  nx-locking-end:
    about: A line end with nothing joined. Its links stand for a clear first block, and a first signal that is off red.
    parameters: {name: }
    parts:
      $name/CLEAR: {type: link}
      $name/OFF: {type: link}
      $name/OFFR: {type: relay, model: B}
    circuits:
      end $name:
        - B12, $name/CLEAR
        - B12, $name/OFF, $name/OFFR, N12
