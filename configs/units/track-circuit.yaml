format: 1
units:
  dc-track-circuit:
    # After Verstegen: two caustic-soda cells in parallel, a series resistor, 0.5 ohm in each pair of leads, and a
    # type K relay of 4 ohm. The repeater is a B relay, because the track relay has few contacts.
    about: A closed-circuit DC track circuit with its track relay (TR) and repeater (TPR)
    parameters:
      name:                                 # the section; 1T gives 1TR and 1TPR
      length: {unit: m, min: 1, max: 100000}
      ballast: {unit: ohm, default: $(6000 / length)}
      rails: {unit: ohm, default: $(0.0002 * length)}
      volts: {unit: V, min: 0.1, max: 100, default: 0.7}
      battery_ohms: {unit: ohm, default: 0.0225}
      series_max: {unit: ohm, default: 20}
      series: {unit: ohm, default: 1.2}
      feed_leads: {unit: ohm, default: 0.5}
      relay_leads: {unit: ohm, default: 0.5}
      relay: K-4
      relay_type: relay
      feed: $name/BAT.1, $name/W            # pieces of path, so that contacts can come between battery and track
      feed_return: $name/BAT.2
      relay_east: {choices: [0, 1], default: 0}   # 1 puts the relay at the east end, and the feed at the west
      reversed: {choices: [0, 1], default: 0}     # 1 makes rail 2-4 the positive one
      plus: BB12
      minus: BN12
    parts:
      $name: {type: section, length: $length, ballast: $ballast, rails: $rails}
      $name/BAT: {type: battery, volts: $volts, ohms: $battery_ohms}
      $name/W: {type: adjustable_resistor, ohms: $series, min: 0, max: $series_max}
      $name/FEED: {type: resistor, ohms: $feed_leads}
      $name/LEAD: {type: resistor, ohms: $relay_leads}
      $(name)R: {type: $relay_type, model: $relay}
      $(name)PR: {type: relay, model: B}
    circuits:
      track circuit $name:
        # With the defaults the rails are passed as 3-1 and 2-4.
        - $feed, $name/FEED,
          $name $(3 - 2 * relay_east + reversed)-$(1 + 2 * relay_east + reversed),
          $name/LEAD, $(name)R,
          $name $(2 + 2 * relay_east - reversed)-$(4 - 2 * relay_east - reversed),
          $feed_return
        - $plus, $(name)R 12-13, $(name)PR, $minus
