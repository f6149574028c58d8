# Insulated rails, after the NS course text. Its drawings are lost, so the release circuits are reconstructed.
# docs/insulated-rail.md says how they work and which values are assumed.
format: 1
units:
  insulated-rail-wiring:
    about: The rail, fed at its east end through the series resistor, with the relay's cores at its west end
    parameters:
      name:
      length:
      distance:
      ballast:
      series:
      largest:
      plus:
      minus:
      coil_in:
      coil_out:
    parts:
      $name: {type: section, length: $length, ballast: $ballast}
      $name/W: {type: adjustable_resistor, ohms: $series, max: $largest}
      $name/FEED: &cable {type: cable, length: $distance, area: 1.5}
      $name/LEAD: *cable
      $name/LINK: {type: link}
    circuits:
      insulated rail $name:
        - $plus, $name/W, $name/FEED 1-2, $name 3-1, $name/LEAD 2-1, $name/LINK, $coil_in
        - $coil_out, $name/LEAD 3-4, $name 2-4, $name/FEED 4-3, $minus
        - $name.4, EARTH

  insulated-rail:
    about: A closed-circuit insulated rail on direct current, with its series resistor set by the course text's rule
    parameters:
      name: 1T
      volts: &volts {unit: V, min: 2, max: 60, default: 4}
      length: &length {unit: m, min: 1, max: 2000, default: 30}
      distance: &distance {unit: m, min: 0, max: 5000, default: 600}
      relay: &relay {choices: [50, 16], default: 50}
      ballast: &ballast {unit: ohm, min: 1, default: $(50 - 40 * (relay < 50))}
      worst: &worst $(25 - 20 * (relay < 50))                      # the ballast that the rule reckons with
      amps: &amps $(1.1 * (0.021 + 0.011 * (relay < 50)))
      cores: &cores $(0.024 * distance)
      series: &series {unit: ohm, min: 0, max: 1100, default: "$((volts / amps - relay - cores) / (1 + (relay + cores) / worst) - cores)"}
      over_20: $(series > 18)
      over_300: $(series > 270)
      largest: $(20 + 280 * over_20 + 800 * over_300)              # the standard resistors of 20, 300 and 1100 ohm
      plus: B
      minus: N
      coil_in: $(name)R.1
    parts:
      $(name)R: {type: relay, model: K-$relay}
    use:
      - unit: insulated-rail-wiring
        name: $name
        length: $length
        distance: $distance
        ballast: $ballast
        series: $series
        largest: $largest
        plus: $plus
        minus: $minus
        coil_in: $coil_in
        coil_out: $(name)R.2

  axle-lock:
    about: The lever, the lock, and the second relay, which proves that the rail was clear
    parameters:
      name:
      volts:
      feed:                 # the supply of the rail
      second_plus:
      second_minus:
      clear:                # the contacts that show a clear rail
    parts:
      LEVER: {type: switch}
      SECOND: &g-magnet {type: relay, ohms: $(25 * volts), pick_up: 25 mA, drop_away: 10 mA, operate: 100 ms, release: 50 ms}
      MAGNET: {type: relay, ohms: 40, pick_up: 60 mA, drop_away: 20 mA, operate: 100 ms, release: 50 ms}
      MAGNET/W: {type: resistor, ohms: $(300 * (volts > 24))}
      # The pawl is mechanical. A stick relay on a source of its own stands in for it: up is free.
      LOCK: {type: relay, ohms: 100, pick_up: 5 mA, drop_away: 2 mA, operate: 10 ms, release: 10 ms}
      LOCK/SPRING: {type: battery, volts: 1}
      BLOCK: {type: button}
    circuits:
      switching on $name:
        - $feed, LOCK 15-14, LEVER 12-13
        - LOCK.14, SECOND 23-24, LEVER.13
        - $name/LINK.2, SECOND 22-21
        - SECOND.22, $(name)R 23-24, SECOND.21
      second relay:
        - $second_plus, LOCK 22-21, LEVER 15-16, $clear, SECOND, $second_minus
        - LEVER.16, SECOND 12-13, SECOND.1
      pawl:
        - LOCK/SPRING.1, MAGNET 12-13, LOCK, LOCK/SPRING.2
        - LOCK/SPRING.1, BLOCK 12-11, LOCK 25-26, LOCK.1
    accepts:
      - fault: [STUCK LOCK UP, WELD LOCK 22-21, WELD LOCK 25-26, STUCK MAGNET UP, WELD MAGNET 12-13]
        reason: The lock itself has jammed, and no circuit watches over its mechanism
      - fault: [STUCK SECOND UP, WELD SECOND 12-13, WELD SECOND 15-16]
        reason: SECOND is no safety relay, and nothing proves that it has dropped
      - {fault: WELD $(name)R 22-21, reason: "A back contact can weld, and this one alone tells of the train"}

  first-axle-release:
    about: The magnet works when the track relay drops
    parameters: {section: , follower: , volts: }
    circuits:
      lock magnet:
        - B, LOCK 12-11, LEVER 1-2, SECOND 15-16, $follower 22-21, MAGNET/W, MAGNET, N
    accepts:
      - fault: [OPEN $(section)*, OPEN *LOCK*15*, RESISTANCE $(section)R 23-24*, RESISTANCE LOCK 15-14*, SHORT $(section)*,
                SHORT MAINS*, STUCK $(section)R DOWN, EARTH *]
        requirement: only a train frees the lock
        reason: Once the lever is pulled, whatever drops the track relay is a first axle. One rail is earthed, so an earth does

  last-axle-release:
    about: The third relay remembers that the track relay dropped, and the magnet works when it is up again
    parameters: {section: , follower: , volts: }
    parts:
      THIRD: *g-magnet
    circuits:
      third relay:
        - B, LOCK 12-11, LEVER 1-2, SECOND 15-16, $follower 22-21, THIRD, N
        - LOCK.11, THIRD 12-13, THIRD.1
        - LOCK.14, THIRD 23-24, LEVER.13
        - SECOND.22, THIRD 25-26, SECOND.21
        - SECOND.22, $(section)R 35-36, SECOND.21    # beside 23-24: if one contact failed, THIRD would take that for a train
      lock magnet:
        - B, LOCK 12-11, THIRD 15-16, $follower 15-16, MAGNET/W, MAGNET, N
    accepts:
      - fault: [STUCK THIRD UP, WELD THIRD 12-13, WELD THIRD 15-16]
        reason: THIRD is no safety relay, and nothing proves that it has dropped

  axle-plain:
    about: The track relay works the lock itself
    parameters: {name: , volts: , axle: , feed: , second_plus: , second_minus: }
    circuits:
      switching on $name:
        - SECOND.21, $(name)R.1
    use:
      - {unit: axle-lock, name: $name, volts: $volts, feed: $feed, second_plus: $second_plus, second_minus: $second_minus, clear: $(name)R 12-13}
      - {unit: $(axle)-axle-release, section: $name, follower: $(name)R, volts: $volts}

  axle-repeated:
    about: Verstegen's cure for rusty rails - a repeater that is slow to pick up and lowers the holding current
    parameters: {name: , volts: , axle: , economy: }
    parts:
      $(name)PR: {type: relay, ohms: $(25 * volts), pick_up: 25 mA, drop_away: 10 mA, operate: 2 s, release: 50 ms}
      $name/HOLD: {type: resistor, ohms: $economy}
    circuits:
      repeater $name:
        - SECOND.21, $name/HOLD, $(name)R.1
        - SECOND.21, $(name)PR 32-31, $(name)R.1
        - B, LOCK 12-11, $(name)R 25-26, $(name)PR, N
    use:
      - {unit: axle-lock, name: $name, volts: $volts, feed: B, second_plus: B, second_minus: N, clear: "$(name)R 12-13, $(name)PR 12-13"}
      - {unit: $(axle)-axle-release, section: $name, follower: $(name)PR, volts: $volts}

  axle-release:
    about: A lock that the first or the last axle frees, on direct current
    parameters:
      axle: &axle {choices: [first, last]}
      name: 1T
      volts: *volts
      length: *length
      distance: *distance
      relay: *relay
      ballast: *ballast
      worst: *worst
      amps: *amps
      cores: *cores
      series: *series
      repeater: {choices: [yes, no], default: no}
      source: $(worst * (series + cores) / (worst + series + cores))
      economy: {unit: ohm, default: $(0.7 * (relay + cores + source))}
    buses: [B, N]
    parts:
      BAT: {type: battery, volts: $volts}
    circuits:
      supply: &battery ["BAT.1, B", "BAT.2, N"]
    use:
      - {unit: insulated-rail, name: $name, volts: $volts, length: $length, distance: $distance, relay: $relay, ballast: $ballast, series: $series, plus: LEVER.13, coil_in: SECOND.22}
      - {unit: axle-plain, if: not $repeater, name: $name, volts: $volts, axle: $axle, feed: B, second_plus: B, second_minus: N}
      - {unit: axle-repeated, if: $repeater, name: $name, volts: $volts, axle: $axle, economy: $economy}

  axle-release-ac:
    about: The same with a motor relay. The second relay hangs on the track transformer, so it falls with the mains.
    parameters:
      axle: *axle
      name: 1T
      length: *length
      distance: {unit: m, min: 0, max: 300, default: 100}
      ballast: {unit: ohm, min: 1, default: 50}
      series: {unit: ohm, min: 0, max: 65, default: 50}
    buses: [B, N]
    parts:
      BAT: {type: battery, volts: 4}
      MAINS: {type: mains, volts: 110}
      TRAFO: {type: transformer, primary: 110, volts: 24}
      RECT: {type: rectifier, tap: 24, volts: 4}
      $(name)R: {type: motor_relay}
    circuits:
      supply: *battery
      mains:
        - MAINS.1, TRAFO 3-4, MAINS.2
        - MAINS.1, $(name)R 3-4, MAINS.2
        - TRAFO.1, RECT 3-4, TRAFO.2
        - $(name)R.2, $(name)R.5
    use:
      - {unit: insulated-rail-wiring, name: $name, length: $length, distance: $distance, ballast: $ballast, series: $series, largest: 65, plus: LEVER.13, minus: TRAFO.2, coil_in: SECOND.22, coil_out: $(name)R.6}
      - {unit: axle-plain, name: $name, volts: 4, axle: $axle, feed: TRAFO.1, second_plus: RECT.1, second_minus: RECT.2}
