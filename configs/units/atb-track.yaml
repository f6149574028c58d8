# Coded track circuits for ATB, reconstructed from the text of the NS course book. docs/atb-track.md gives the sources.
format: 1
units:
  atb-track-supply:
    about: A location's 110 V at 50 Hz, and the inverter that makes 110 V at 75 Hz from it
    parameters: {name: }
    buses: [$name/BX50, $name/NX50, $name/BX75, $name/NX75]
    parts:
      $name/MAINS: {type: mains, volts: 110}
      $name/INV: {type: inverter}
    circuits:
      AC supply $name:
        - $name/MAINS.1, $name/BX50
        - $name/MAINS.2, $name/NX50
        - $name/BX50, $name/INV 3-4, $name/NX50
        - $name/INV.1, $name/BX75
        - $name/INV.2, $name/NX75

  atb-track-substation:
    about: On a new line all is fed at 75 Hz, from a rotary converter in the substation
    parameters: {name: }
    buses: [$name/BX75, $name/NX75]
    parts:
      $name/MAINS: {type: mains, volts: 110, hertz: 75}
    circuits:
      AC supply $name:
        - $name/MAINS.1, $name/BX75
        - $name/MAINS.2, $name/NX75

  atb-track-parts:
    about: The rails, the track relay (TR) and its repeater (TPR)
    parameters: {name: , length: , ballast: , plus: , minus: , release: 0.5 s}
    parts:
      $name: {type: section, length: $length, ballast: $ballast, rails: $(0.00008 * length), reactance: $(0.00087 * length)}
      $(name)R: {type: motor_relay, operate: 80 ms, release: $release, local_amps: 0.24}
      $(name)PR: {type: relay, model: B, operate: 0.5 s}
    circuits:
      track repeater $name:
        - $plus, $(name)R 12-13, $(name)PR, $minus

  atb-track:
    about: Double rail, fed in the east, with its relay in the west. It is coded from the end ahead of the train.
    parameters:
      name:                                 # the section; 101AT gives 101ATR and 101ATPR
      length: {unit: m, min: 20, max: 1500}
      supply:                               # the location
      west_supply: $supply                  # that of the code feed in the west
      polarity: {choices: [1, -1], default: 1}
      hertz: {choices: [50, 75], default: 50}   # of the track circuit itself
      eastward: {choices: [yes, no], default: yes}
      westward: {choices: [yes, no], default: no}
      east_relay: $(name)ECR
      west_relay: $(name)WCR
      east_contact: &contact {choices: [12, 15, 32, 35], default: 12}
      west_contact: *contact
      plus: BB12
      minus: BN12
      load: &load {choices: [passed, ignored], default: ignored}
      ballast: &ballast {unit: ohm, default: $(4000 / 0.6 / length)}
      km: $(length / 1000)
      # Fits of the taps that give the relay 0.44 A in the wet, and about 10 A of code at the middle.
      volts: {unit: V, min: 0, max: 50, default: $((2.1 + 0.3 * km + 0.25 * km * km) * (1 + (hertz - 50) * km / 200))}
      code_volts: {unit: V, min: 0, max: 50, default: $(7.7 + 0.95 * km)}
      first: $(round(3.5 - polarity / 2))
      second: $(7 - first)
    parts:
      $name/TF: {type: track_transformer, volts: $volts, ohms: 0.15, load: ignored}
      $name/W: {type: adjustable_resistor, ohms: 2.5, max: 20}
      $name/LEAD: {type: capacitor, ohms: 3, farads: $(1 / 6.283 / hertz / 3.5)}
      $name/ZW: {type: impedance_bond, reactance: 3}
      $name/ZE: {type: impedance_bond, reactance: 3}
    circuits:
      track circuit $name:
        - $supply/BX$hertz, $name/TF $first-$second, $supply/NX$hertz
        - $name/TF.1, $name/W.1
        - $name/ZE.1, $name 3-1, $name/ZW.1
        - $name/LEAD.2, $(name)R, $(name)R 5-6, $name/ZW.2, $name 2-4, $name/ZE.2, $name/TF.2
        - $supply/BX$hertz, $(name)R $first-$second, $supply/NX$hertz
    use:
      - &parts {unit: atb-track-parts, name: $name, length: $length, ballast: $ballast, plus: $plus, minus: $minus}
      # The code is fed the other way round, so that on a 75 Hz line it cannot lift the relay past a poor shunt.
      - {unit: atb-track-feed, if: $eastward, name: $name, end: E, relay: $east_relay, contact: $east_contact,
         rest: $name/W.2, supply: $supply, volts: $code_volts, km: $km, load: $load, first: $second}
      - {unit: atb-track-feed, if: $westward, name: $name, end: W, relay: $west_relay, contact: $west_contact,
         rest: $name/LEAD.1, supply: $west_supply, volts: $code_volts, km: $km, load: $load, first: $second}
      - {unit: atb-track-wire, if: not $eastward, name: $name, from: $name/W.2, to: $name/ZE.1}
      - {unit: atb-track-wire, if: not $westward, name: $name, from: $name/ZW.1, to: $name/LEAD.1}

  atb-track-feed:
    about: One end's code feed. The code relay changes the rails over to it, and its capacitor tunes out their reactance.
    parameters:
      name:
      end:
      relay:
      contact:
      rest:                                 # what the rails are joined to while the relay is down
      supply:
      volts:
      km:
      load:
      first:
      reactance: $(0.8 * 4.5 * 1.305 * km / (4.5 + 1.305 * km))  # four fifths of that of the rails and one bond
    parts:
      $name/TF$end: {type: track_transformer, volts: $volts, ohms: $(0.7 - 0.08 * km), load: $load}
      $name/C$end: {type: capacitor, farads: $(1 / 471.24 / reactance)}
    circuits:
      code feed $name:
        - $supply/BX75, $name/TF$end $first-$(7 - first), $supply/NX75
        - $name/TF$end.1, $name/C$end, $relay $(contact + 1)-$contact, $name/Z$end.1
        - $name/Z$end.2, $name/TF$end.2
      track circuit $name:
        - $rest, $relay $(contact - 1)-$contact, $name/Z$end.1

  atb-track-wire:
    about: Stands in for the code relay's contact at an end that is not coded
    parameters: {name: , from: , to: }
    circuits:
      track circuit $name:
        - $from, $to

  atb-track-loop:
    about: A short single-rail section whose own circuit is left alone. The code runs in a loop cable along its rails.
    parameters:
      name:
      length: {unit: m, min: 10, max: 100}
      supply:
      polarity: {choices: [1, -1], default: 1}
      hertz: {choices: [50, 75], default: 50}
      eastward: {choices: [yes, no], default: yes}
      westward: {choices: [yes, no], default: no}
      east_relay: $(name)ECR
      west_relay: $(name)WCR
      east_contact: &front {choices: [12, 15, 32, 35], default: 15}
      west_contact: *front
      plus: BB12
      minus: BN12
      load: *load
      ballast: *ballast
      first: $(round(3.5 - polarity / 2))
      second: $(7 - first)
    parts:
      $name/TF: {type: track_transformer, volts: 2.4, ohms: 0.15, load: ignored}
      $name/W: {type: adjustable_resistor, ohms: 5, max: 20}
      $name/LEAD: {type: capacitor, ohms: 3, farads: $(1 / 6.283 / hertz / 6)}
      $name/TFL: {type: track_transformer, volts: 5, ohms: $(0.625 - 0.0022 * length), load: $load}
      $name/LOOP: {type: loop_cable, section: $name}
    circuits:
      track circuit $name:
        - $supply/BX$hertz, $name/TF $first-$second, $supply/NX$hertz
        - $name/TF.1, $name/W, $name 3-1, $name/LEAD, $(name)R, $(name)R 5-6, $name 2-4, $name/TF.2
        - $supply/BX$hertz, $(name)R $first-$second, $supply/NX$hertz
      code feed $name:
        - $supply/BX75, $name/TFL 3-4, $supply/NX75
        - $name/LOOP.2, $name/TFL.2
    use:
      - *parts
      - {unit: atb-track-key, if: $eastward, name: $name, relay: $east_relay, contact: $east_contact}
      - {unit: atb-track-key, if: $westward, name: $name, relay: $west_relay, contact: $west_contact}

  atb-track-key:
    about: A code relay's contact in a loop cable
    parameters: {name: , relay: , contact: }
    circuits:
      code feed $name:
        - $name/TFL.1, $relay $contact-$(contact + 1), $name/LOOP.1
