# AC track circuits, reconstructed from Verstegen's text. docs/ac-track-circuits.md says which values are assumed.
format: 1
units:
  ac-supply:
    about: 220 V for the track transformers, and 110 V for the relays' local windings
    buses: [BX220, NX220, BX110, NX110]
    parts:
      MAINS: {type: mains, volts: 220, ohms: 0.1}
      TF: {type: transformer, primary: 220, volts: 110, ohms: 0.1}
      F110: {type: fuse, amps: 10}
    circuits:
      AC supply:
        - MAINS.1, BX220
        - MAINS.2, NX220
        - BX220, TF 3-4, NX220
        - TF.1, F110, BX110
        - TF.2, NX110

  ac-track-parts:
    about: What every AC track circuit has. Polarity -1 turns round both the transformer and the local winding.
    parameters:
      name:
      length:
      ballast:
      volts:
      series:
      polarity:
      first: $(round(3.5 - polarity / 2))
      second: $(7 - first)
      primary: 220
      feed: BX220
      feed_return: NX220
      local: BX110
      local_return: NX110
    parts:
      $name: {type: section, length: $length, ballast: $ballast, rails: $(0.00008 * length), reactance: $(0.00087 * length)}
      $name/TF: {type: transformer, primary: $primary, volts: $volts, ohms: 0.05}
      $name/W: {type: adjustable_resistor, ohms: $series, min: 0, max: 20}
      $name/FEED: {type: resistor, ohms: 0.1}
      $name/LEAD: {type: resistor, ohms: 0.1}
      $(name)R: {type: motor_relay}
    circuits:
      track circuit $name:
        - $feed, $name/TF $first-$second, $feed_return
        - $local, $(name)R $first-$second, $local_return

  ac-track-circuit:
    about: Double rail, with an impedance bond at each end. It is fed in the east, and its relay (TR) is in the west.
    parameters:
      name:                                 # the section; 1T gives 1TR
      length: {unit: m, min: 10, max: 2500}
      polarity: {choices: [1, -1], default: 1}
      ballast: {unit: ohm, default: $(4000 / 0.6 / length)}
      # A fit of the voltage that gives 0.44 A behind 2 ohm in the wet. The tap is the next whole volt; W takes the rest.
      needed: $(2.37 + 1.82 * length / 1000 + 0.71 * length * length / 1000000)
      volts: {unit: V, min: 0, max: 50, default: $(ceil(needed))}
      series: {unit: ohm, max: 20, default: "$(min(20, max(0, 2.25 * volts / needed - 0.25)))"}
      primary: 220                          # the supply of the track transformer, and then of the local winding
      feed: BX220
      feed_return: NX220
      local: BX110
      local_return: NX110
    parts:
      $name/ZW: {type: impedance_bond}
      $name/ZE: {type: impedance_bond}
    circuits:
      track circuit $name:                  # transformer and relay are tapped in the bonds' cases, not on the rails
        - $name/TF.1, $name/W, $name/FEED, $name/ZE.1, $name 3-1, $name/ZW.1, $name/LEAD, $(name)R,
          $name/ZW.2, $name 2-4, $name/ZE.2, $name/TF.2
        - $(name)R.1, $(name)R 5-6, $(name)R.2
    use:
      - {unit: ac-track-parts, name: $name, length: $length, ballast: $ballast, volts: $volts, series: $series,
         polarity: $polarity, primary: $primary, feed: $feed, feed_return: $feed_return, local: $local,
         local_return: $local_return}

  ac-bond-link:
    about: Joins the middles of the bonds on either side of a pair of joints
    parameters: {west: , east: }
    circuits:
      traction return:
        - $west/ZE.3, $east/ZW.3

  ac-single-rail:
    about: Single rail up to 100 m. Rail 1-3 is insulated, and rail 2-4 carries the traction current.
    parameters:
      name:
      length: {unit: m, min: 10, max: 100}
      polarity: {choices: [1, -1], default: 1}
      ballast: {unit: ohm, default: $(4000 / 0.6 / length)}
      volts: {unit: V, min: 0, max: 50, default: 3}
      series: {unit: ohm, max: 20, default: $(2.45 - 0.003 * length)}
    parts:
      $name/FF: {type: fuse, amps: 10}
      $name/FR: {type: fuse, amps: 6}
      $name/RS: {type: resistor, ohms: 3.2}
    circuits:
      track circuit $name:
        - $name/TF.1, $name/W, $name/FF, $name/FEED, $name 3-1, $name/LEAD, $name/FR, $name/RS,
          $(name)R, $name 2-4, $name/TF.2
        - $(name)R.1, $(name)R 5-6, $(name)R.2
    use:
      - &parts {unit: ac-track-parts, name: $name, length: $length, ballast: $ballast, volts: $volts, series: $series,
                polarity: $polarity}

  ac-single-rail-balanced:
    about: Single rail up to 500 m. The balance impedance (BR and BX) sends direct current through opposed windings.
    parameters:
      name:
      length: {unit: m, min: 10, max: 500}
      polarity: {choices: [1, -1], default: 1}
      ballast: {unit: ohm, default: $(4000 / 0.6 / length)}
      needed: $(3.70 + 2.22 * length / 1000)    # a fit, as for double rail
      volts: {unit: V, min: 0, max: 50, default: $(ceil(needed))}
      spare: $((volts / needed - 1) * (8.3 - 0.0045 * length))
      series: {unit: ohm, max: 20, default: "$(min(20, max(0, 2 + spare)))"}
    parts:
      $name/FF: {type: fuse, amps: 10}
      $name/FR: {type: fuse, amps: 6}
      $name/RS: {type: resistor, ohms: 3.2}
      $name/BR: {type: resistor, ohms: 2}
      $name/BX: {type: impedance, ohms: 2, reactance: 40}
    circuits:
      track circuit $name:
        - $name/TF.1, $name/W, $name/FF, $name/FEED, $name 3-1, $name/LEAD, $name/FR, $name/RS,
          $name/BR, $(name)R, $name 2-4, $name/TF.2
        - $name/RS.2, $name/BX, $(name)R 6-5, $(name)R.2
    use: [*parts]

  ac-track-repeater:
    about: A DC repeater (TPR) of a track relay
    parameters: {name: , plus: BB12, minus: BN12}
    parts:
      $(name)PR: {type: relay, model: B}
    circuits:
      track circuit $name:
        - $plus, $(name)R 12-13, $(name)PR, $minus

  traction:
    about: While TRACTION is on, a train somewhere else sends about 1000 A of direct current from one point to another
    parameters: {from: , to: }
    parts:
      SUBSTATION: {type: battery, volts: 1500}
      TRACTION: {type: switch}
      MOTORS: {type: impedance, ohms: 1.5, reactance: 10}
    circuits:
      traction return:
        - SUBSTATION.1, TRACTION, MOTORS, $from
        - $to, SUBSTATION.2
