# ATB in a station, reconstructed from the text of the NS course book on ATB, 7.4: see docs/nx-trains.md.
format: 1
include: [units/atb-track]
units:
  nx-atb-transmitter:
    about: It breaks the return of the code relays, at its terminal 55. The track feeds its terminal 1 while it is needed.
    parameters: {name: , code: , sheet: }
    parts:
      $name/CT$code: {type: code_transmitter, rate: $code}
    circuits:
      $sheet:
        - $name/CT$code.2, N12
        - $name/CT$code 55-54, N12

  nx-atb-code-relay:
    about: The code line feeds its resistor, and its coil returns through a transmitter
    parameters: {name: , sheet: }
    parts:
      $name: {type: relay, model: CR}
      $name/R: {type: resistor, ohms: 10}
    circuits:
      $sheet:
        - $name/R, $name.1

  nx-atb-loop:
    about: The loop cable of a section with points. Code relays key it between TFL.1 and LOOP.1.
    parameters: {name: , length: }
    parts:
      $name/TFL: {type: track_transformer, volts: $(3.4 + 0.0175 * length), ohms: 0.425, load: ignored}
      $name/LOOP: {type: loop_cable, section: $name}
    circuits:
      section $name loop cable:
        - NX/BX75, $name/TFL 3-4, NX/NX75
        - $name/LOOP.2, $name/TFL.2

  nx-atb-joined-end:
    about: An end with a block line. The line's relays feed the links, for BGZR, HR and DR of the routes towards it.
    parameters: {name: }
    parts:
      $name/WAY: {type: link}
      $name/CLEAR: {type: link}
      $name/OFF: {type: link}
      $name/OFFR: {type: relay, model: B}
    circuits:
      end $name:
        - $name/OFF, $name/OFFR, N12
