# The buttons, keys and lamps of an NX '68 panel, with their J relays. Reconstructed from the course book's text.
# See docs/nx-control.md. Contacts that no unit here uses are for the circuits that follow the track.
format: 1
units:
  nx-control-lamp:
    parameters: {name: , colour: }
    parts:
      $name: {type: lamp, volts: 28, watts: 1, colour: $colour}

  nx-control-choices:
    about: The four choice buttons and their ring lines. PBPPR ends a choice once a signal button has taken it.
    buses: [N-BL28, B-BL28, A-BL28, H-CL28, P-BL28]
    parts:
      PBPPR: {type: j_relay, damping: shorted}
    circuits:
      choice buttons:
        - P-BL28, PBPPR 14-15, CL28
        - BL28, NORM/PBSR 32-33, N-BL28
        - BL28, BS/PBSR 32-33, B-BL28
        - BL28, AUT/PBSR 32-33, A-BL28
        - H-CL28, HERR/PBSR 33-32, CL28
    use:
      - {unit: nx-control-choice, name: NORM, heel: 12, a: BS/PBSR 17-16, b: AUT/PBSR 17-16, c: HERR/PBSR 17-16}
      - {unit: nx-control-choice, name: BS, heel: 17, a: NORM/PBSR 17-16, b: AUT/PBSR 22-21, c: HERR/PBSR 22-21}
      - {unit: nx-control-choice, name: AUT, heel: 22, a: NORM/PBSR 22-21, b: BS/PBSR 22-21, c: HERR/PBSR 27-26}
      - {unit: nx-control-choice, name: HERR, heel: 27, a: NORM/PBSR 27-26, b: BS/PBSR 27-26, c: AUT/PBSR 27-26,
         damping: diode}

  nx-control-choice:
    parameters: {name: , heel: , a: , b: , c: , damping: none}
    parts:
      $name: {type: button}
      $name/PBSR: {type: j_relay, damping: $damping}
    use:
      - {unit: nx-control-lamp, name: $name/E, colour: white}
    circuits:
      choice button $name:
        - BL28, $name 12-13, $name/PBSR 14-15, CL28
        - BL28, PBPPR $heel-$(heel - 1), $a, $b, $c, $name/PBSR 12-13, $name/PBSR.14
        - BL28, $name/PBSR 37-38, $name/E, CL28

  nx-control-signal:
    about: What a signal has on either kind of panel. `flashing` feeds the lamps while it is set for flashing yellow.
    parameters: {name: , flashing: }
    parts:
      $(name)GLPR: {type: j_relay}
      $(name)CGLPR: {type: j_relay}
      $(name)AGZR: {type: j_relay}
      $(name)GKR: {type: j_relay}
    use:
      - {unit: nx-control-lamp, name: $name/RGE, colour: red}
      - {unit: nx-control-lamp, name: $name/YGE, colour: yellow}
    circuits:
      signal $name panel lamps:
        - BL28, $(name)HR 23-24, $(name)GKR 14-15, CL28
        - BL28, $(name)GR 23-24, $(name)GKR.14
        - BL28, $(name)GLPR 32-33, $(name)CGLPR 31-32, $(name)GKR 12-11, $name/RGE, CL28
        - $flashing, $(name)CGLPR 33-32, $(name)GKR 12-13, $name/YGE, CL28

  nx-control-button:
    about: >-
      The signal-button circuit. `free` leads to CL28 while no route is set against the signal and no train is
      entering its first section.
    parameters: {name: , free: }
    parts:
      $(name)PB: {type: button}
      $(name)PBPR: {type: j_relay}
      $name/RH: {type: resistor, ohms: 90}
      $name/DH: {type: diode}
      $name/DC: {type: diode}
      $name/DN: {type: diode}
    use:
      - {unit: nx-control-signal, name: $name, flashing: FKBX}
    circuits:
      signal $name button:
        - BL28, $(name)PB 12-13, $(name)PBPR 14-15, CL28
        - BL28, $(name)PBPR 32-33, P-BL28
        - N-BL28, $(name)PBPR 12-13, $name/DN, $(name)GLPR 35-34, $(name)CGLPR 12-11, $free, CL28
        - B-BL28, $(name)PBPR 17-18, $(name)CGLPR 35-34, $(name)GLPR 12-11, $(name)CGLPR.11
        - BL28, $name/RH, $name/DH, $(name)GLPR 17-18, $(name)GLPR.35
        - $name/DH.2, $(name)CGLPR 17-18, $(name)CGLPR.35
        - $name/RH.2, $(name)PBPR 27-28, $name/DC, H-CL28

  nx-control-button-automatic:
    about: LUPR holds GLPR past the train. NORM brings BL28 to both ends of its holding coil, which drops it.
    parameters: {name: }
    parts:
      $(name)LUPR: {type: j_relay}
      $name/RA: {type: resistor, ohms: 90}
      $name/DA: {type: diode}
    circuits:
      signal $name automatic:
        - A-BL28, $(name)PBPR 22-23, $(name)LUPR 35-34, $(name)GLPR.34
        - $name/DH.2, $(name)LUPR 12-13, $(name)LUPR 14-15, $name/RA, CL28
        - $(name)PBPR.13, $name/DA, $(name)LUPR.15
        - BL28, $(name)LUPR 17-18, $(name)GLPR 14-15, CL28

  nx-control-knob:
    about: >-
      The entrance-knob circuit. `free` is as for the button, `passed` is the terminal in it before the train's
      contact, and `by_hand` is closed unless the signal is automatic.
    parameters: {name: , free: , passed: , by_hand: }
    parts:
      $(name)KNOB: {type: knob}
      $(name)CGLSR: {type: j_relay}
    use:
      - {unit: nx-control-signal, name: $name, flashing: $(name)GKR.17}
    circuits:
      signal $name knob:
        - BL28, $(name)KNOB 5A-4A, $(name)GLPR 35-34, $(name)CGLPR 12-11, $free, CL28
        - BL28, $(name)KNOB 5A-6A, $by_hand, $(name)GLPR 17-18, $(name)GLPR.35
        - BL28, $(name)KNOB 5B-4B, $(name)CGLSR 17-18, $(name)CGLPR 35-34, $(name)GLPR 12-11, $(name)CGLPR.11
        - BL28, $(name)KNOB 5A-6A, $(name)CGLSR 14-15, CL28
        - BL28, $(name)CGLSR 12-13, $(name)CGLSR 35-34, $passed
      signal $name panel lamps:
        - BL28, $(name)GKR 16-17
        - FKBX, $(name)GKR 18-17

  nx-control-knob-automatic:
    parameters: {name: , passed: }
    parts:
      $(name)LUPR: {type: j_relay, damping: diode}
    circuits:
      signal $name automatic:
        - BL28, $(name)KNOB 5B-6B, $(name)LUPR 14-15, CL28
        - BL28, $(name)KNOB 5B-6B, $(name)LUPR 17-18, $(name)GLPR.35
        - $passed, $(name)LUPR 22-23, CL28

  nx-control-section:
    parameters: {name: }
    use:
      - {unit: nx-control-lamp, name: $name/TE, colour: yellow}
    circuits:
      section $name panel:
        - BL28, $(name)PR 22-21, $name/TE, CL28

  nx-control-first-section:
    about: A section behind a signal. Between DSTKR and the slow DSTKPR lies the gap in which GLPR drops.
    parameters: {name: }
    parts:
      $(name)DSTKR: {type: j_relay}
      $(name)DSTKPR: {type: j_relay, damping: shorted}
    use:
      - {unit: nx-control-lamp, name: $name/TE, colour: yellow}
    circuits:
      section $name panel:
        - BL28, $(name)PR 22-21, $(name)DSTKR 14-15, CL28
        - BL28, $(name)DSTKR 12-13, $(name)DSTKPR 14-15, CL28
        - BL28, $(name)DSTKR 17-18, $name/TE, CL28

  nx-control-group:
    about: >-
      What single or coupled points have once. `last` is the last of them: its NR and LKR end the chains that
      nx-control-points begins.
    parameters: {name: , last: }
    parts:
      $(name)KEY: {type: key}
      $(name)RR: {type: j_relay}
      $(name)WZKR: {type: j_relay, initial: UP}
      $(name)NKR: {type: j_relay}
      $(name)RKR: {type: j_relay}
    circuits:
      points $name key:
        - $(last)NR 12-11, $(name)RR 35-34, CL28
      points $name command:
        - BL28, $(name)RR 22-21, $(name)WZKR 12-13, $(name)WZKR 14-15, CL28
      points $name indication:
        - BL28, $(name)NWCPR 23-24, $(name)NKR 14-15, CL28
        - BL28, $(name)RWCPR 23-24, $(name)RKR 14-15, CL28
      points $name panel lamps:
        - FKBX, $(name)NKR 12-11, $(name)RKR 12-11, $(name)WZKR.17

  nx-control-points:
    about: >-
      One of a group's points. `heel` is 12 for the first and 17 for the second. `up` brings the key's request for
      reverse, `unlocked` the feed that the first one's LKR passes, and `reversed` the feed of the reverse leg's lamp.
    parameters: {name: , group: , heel: , last: , up: , unlocked: , reversed: }
    parts:
      $(name)NR: {type: j_relay}
      $(name)LKR: {type: j_relay}
    use:
      - {unit: nx-control-lamp, name: $name/NE, colour: red}
      - {unit: nx-control-lamp, name: $name/RE, colour: red}
    circuits:
      points $group key:
        - BL28, $(group)KEY $heel-$(heel - 1), $(group)RR $heel-$(heel - 1), $(name)NR 35-34, CL28
        - BL28, $(group)NWZPR 23-24, $(name)LKR 17-18, $(group)RR $heel-$(heel + 1), $(group)RR.35
        - $up, $(name)NR 12-13, $(name)NR.35
        - BL28, $(group)RWZPR 23-24, $(name)LKR 22-23, $(group)KEY.13
      points $group command:
        - $unlocked, $(name)LKR 12-13, $(group)WZKR.12
        - $(last)LKR 12-11, $(name)NR 17-18, $(group)WZKR.14
      points $group indication:
        - BL28, $(name)LR 22-21, $(name)LKR 14-15, CL28
      points $group panel lamps:
        - BL28, $(name)NR 22-23, $(group)NKR $(heel + 6)-$(heel + 5), $name/NE, CL28
        - $(group)WZKR 17-18, $(group)NKR $(heel + 4)-$(heel + 5)
        - $reversed, $(group)RKR $(heel + 6)-$(heel + 5), $name/RE, CL28
        - $(group)WZKR 17-16, $(group)RKR $(heel + 4)-$(heel + 5)

  nx-control-coupled-lamp:
    about: RR stays up until both points are free, but the lamp of the first one goes out behind the train.
    parameters: {name: , group: , heel: , other: , to: }
    circuits:
      points $group panel lamps:
        - BL28, $(name)LKR 27-28, $to
        - BL28, $(other)LKR 32-31, $to
        - BL28, $(group)KEY $(heel + 5)-$(heel + 6), $to

  nx-control-key-lamp:
    parameters: {name: }
    use:
      - {unit: nx-control-lamp, name: $name/WE, colour: white}
    circuits:
      points $name panel lamps:
        - $(name)RKR.11, $name/WE, CL28

  nx-control-lock-lamp:
    parameters: {name: , group: }
    use:
      - {unit: nx-control-lamp, name: $name/LE, colour: red}
    circuits:
      points $group panel lamps:
        - BL28, $(name)LKR 37-38, $name/LE, CL28

  nx-control-exit-delay:
    about: Passes a press of an exit button on later, when a long row of route relays has had time to pick up.
    parameters: {button: , contact: , delay: , sheet: }
    parts:
      $(button)SR: {type: j_relay, release: $delay}
      $(button)TER: {type: j_relay, operate: $delay}
    circuits:
      $sheet:
        - BL28, $contact, $(button)SR 14-15, CL28
        - BL28, $(button)SR 12-13, $(button)TER 14-15, CL28
